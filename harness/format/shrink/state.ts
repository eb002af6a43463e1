import { hash } from "../../system/cache.ts";
import { variablesOf } from "../arithmetic.ts";
import { type Block, type Format, statementsIn, type Variable } from "../format.ts";
import { addIfNew } from "../iterations.ts";
import { validateInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { applyEdit, type Edit, type Leaf, leavesOf } from "./rebuild.ts";
import { pairOfIndices } from "./renumbering.ts";

/**
 * The shrinker runs no program. It yields each valid candidate, and is told whether that one still fails. It yields
 * undefined for an edit that gave no new candidate, so that the caller can stop after any edit.
 */
export type Pass<Result = void> = Generator<string | undefined, Result, boolean>;

/** Holds the smallest failing input so far. Every shrink pass proposes its changes through `tryEdits`. */
export class ShrinkState {
  /** The variables that bound a pair of indices, such as the n of `u:1..n v:1..n`. */
  readonly vertexCounts: Variable[];
  acceptedEdits = 0;
  private readonly triedHashes = new Set<string>();

  constructor(
    readonly format: Format,
    public input: Block,
  ) {
    const pairs = statementsIn(format.body).flatMap((one) => (one.kind === "repeat" && pairOfIndices(one)) || []);
    const bounds = variablesOf(...pairs.map(({ upper }) => upper));
    this.vertexCounts = bounds.filter((one) => !pairs.some((item) => item === one));
    this.triedHashes.add(hash([writeInput(input)]));
  }

  /** Accepts the first edit whose result is valid and still fails. No input is tried twice, so shrinking cannot cycle. */
  *tryEdits(edits: Edit[]): Pass<boolean> {
    for (const edit of edits) {
      const edited = applyEdit(this.input, edit);
      const text = edited && writeInput(edited);
      const isNew = text !== undefined && addIfNew(this.triedHashes, hash([text]));
      const stillFails = yield isNew && !validateInput(this.format, text) ? text : undefined;
      if (!edited || !stillFails) continue;
      this.input = edited;
      this.acceptedEdits++;
      return true;
    }
    return false;
  }

  leaves(): Leaf[] {
    return leavesOf(this.input);
  }
}
