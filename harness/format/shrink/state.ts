import { createHash } from "node:crypto";
import { catchArithmeticError } from "../arithmetic.ts";
import { type Block, type Format, sizeVariablesIn, statementsIn, type Variable } from "../format.ts";
import { addIfNew } from "../iterations.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { type Edit, type Leaf, leavesOf, Rebuilder } from "./rebuild.ts";
import { pairOfIndices } from "./renumbering.ts";

/**
 * The shrinker runs no program. It yields each valid candidate, and is told whether that one still fails. It yields
 * undefined for an edit that gave no new candidate, so that the caller can stop after any edit.
 */
export type Pass<Result = void> = Generator<string | undefined, Result, boolean>;

/** Holds the smallest failing input so far. Every shrink pass proposes its changes through `tryEdit`. */
export class ShrinkState {
  readonly sizeVariables: Set<Variable>;
  /** The variables that bound a pair of indices, such as the n of `u:1..n v:1..n`. */
  readonly vertexCounts: Variable[];
  acceptedEdits = 0;
  /** Whether the last edit lowered a count that other values refer to, such as the number of vertices. */
  foundReferences = false;
  private readonly triedHashes = new Set<string>();

  constructor(
    readonly format: Format,
    public input: Block,
  ) {
    this.sizeVariables = sizeVariablesIn(format.body);
    const pairs = statementsIn(format.body).flatMap((one) => (one.kind === "repeat" && pairOfIndices(one)) || []);
    this.vertexCounts = pairs
      .flatMap(({ upper }) => upper.variables)
      .filter((one) => !pairs.some((item) => item === one));
    this.markTried(writeInput(input));
  }

  /** Accepts the edit if the result is valid and still fails. No input is tried twice, so shrinking cannot cycle. */
  *tryEdit(edit: Edit): Pass<boolean> {
    const rebuilder = new Rebuilder(edit, this.sizeVariables);
    const edited = catchArithmeticError(() => rebuilder.block(this.input), undefined);
    this.foundReferences = rebuilder.foundReferences;
    const text = edited && writeInput(edited);
    const isCandidate = text !== undefined && this.markTried(text) && !validateInput(this.format, text);
    const stillFails = yield isCandidate ? text : undefined;
    if (!edited || !stillFails) return false;
    this.input = edited;
    this.acceptedEdits++;
    return true;
  }

  leaves(): Leaf[] {
    return leavesOf(this.input, this.sizeVariables);
  }

  /** Returns false if this input was tried before. */
  private markTried(text: string): boolean {
    return addIfNew(this.triedHashes, createHash("sha1").update(text).digest("base64"));
  }
}
