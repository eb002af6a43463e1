import { compareValues } from "../arithmetic.ts";
import type { Block, Format } from "../format.ts";
import { readInput } from "../read.ts";
import { writeInput } from "../write.ts";
import { shortenAlternatives } from "./alternatives.ts";
import { deleteChunks } from "./delete.ts";
import { compressVertices, editsToBounds, simplifyEach, simplifyInBulk } from "./simplify.ts";
import { type Pass, ShrinkState } from "./state.ts";

/** Orders inputs by their number of items, then by their number of characters, then lexicographically. */
export function compareInputs(a: string, b: string): number {
  const countItems = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  return countItems(a) - countItems(b) || a.length - b.length || compareValues(a, b);
}

/** Edits a valid failing input until no edit makes it smaller, and returns the result. */
export function* shrinkInput(format: Format, text: string): Pass<string> {
  const state = new ShrinkState(format, readInput(format, text).input as Block);
  yield* deleteChunks(state, "quick");
  // Scattered failing values can decrease a little in every pass, so two passes that do not shorten the text end it.
  for (let pass = 0, stalledPasses = 0; stalledPasses < 2; pass++) {
    const editsBefore = state.acceptedEdits;
    const lengthBefore = writeInput(state.input).length;
    yield* compressVertices(state);
    yield* simplifyInBulk(state);
    yield* deleteChunks(state, "thorough");
    yield* shortenAlternatives(state);
    if (pass < 2) yield* deleteWithExtremeValues(state);
    yield* simplifyEach(state);
    if (state.acceptedEdits === editsBefore) break;
    stalledPasses = writeInput(state.input).length < lengthBefore ? 0 : stalledPasses + 1;
  }
  return writeInput(state.input);
}

/** With larger values, fewer items may be enough to fail. If nothing can be deleted, the old values come back. */
function* deleteWithExtremeValues(state: ShrinkState): Pass {
  for (const edit of editsToBounds(state)) {
    const { input, acceptedEdits } = state;
    const isAccepted = yield* state.tryEdits([edit]);
    if (!isAccepted) continue;
    yield* deleteChunks(state, "quick");
    const deletedNothing = state.acceptedEdits === acceptedEdits + 1;
    if (deletedNothing) {
      state.input = input;
      state.acceptedEdits = acceptedEdits;
    }
  }
}
