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
    const repeats = statementsIn(format.body).filter((statement) => statement.kind === "repeat");
    const pairs = repeats.flatMap((repeat) => pairOfIndices(repeat) ?? []);
    const bounds = variablesOf(...pairs.map(({ upper }) => upper));
    this.vertexCounts = bounds.filter((one) => !pairs.some((item) => item === one));
    this.triedHashes.add(hash([writeInput(input)]));
  }

  /** Accepts the first edit whose result is valid and still fails. No input is tried twice, so shrinking cannot cycle. */
  *tryEdits(edits: Edit[]): Pass<boolean> {
    for (const edit of edits) {
      const edited = applyEdit(this.input, edit);
      let candidate: string | undefined;
      if (edited) {
        const text = writeInput(edited);
        const isNew = addIfNew(this.triedHashes, hash([text]));
        if (isNew && !validateInput(this.format, text)) candidate = text;
      }
      const stillFails = yield candidate;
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
