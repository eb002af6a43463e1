import type { Block, Format } from "../format.ts";
import { writeInput } from "../write.ts";
import { shortenAlternatives } from "./alternatives.ts";
import { deleteChunks } from "./delete.ts";
import { compressVertices, editsToBounds, simplifyEach, simplifyInBulk } from "./simplify.ts";
import { type ShrinkOracle, ShrinkState } from "./state.ts";

export type { ShrinkOracle };

/** Orders inputs by their number of items, then by their number of characters, then lexicographically. */
export function compareInputs(a: string, b: string): number {
  const countItems = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  return countItems(a) - countItems(b) || a.length - b.length || (a < b ? -1 : Number(a > b));
}

/** Edits a failing input until no edit makes it smaller, and returns the result. */
export async function shrinkInput(format: Format, input: Block, oracle: ShrinkOracle): Promise<string> {
  const state = new ShrinkState(format, input, oracle);
  await deleteChunks(state, "quick");
  // Scattered failing values can decrease a little in every pass, so two passes that do not shorten the text end it.
  for (let pass = 0, stalledPasses = 0; stalledPasses < 2; pass++) {
    const editsBefore = state.acceptedEdits;
    const lengthBefore = writeInput(state.input).length;
    await compressVertices(state);
    await simplifyInBulk(state);
    await deleteChunks(state, "thorough");
    await shortenAlternatives(state);
    if (pass < 2) await deleteWithExtremeValues(state);
    await simplifyEach(state);
    if (state.acceptedEdits === editsBefore) break;
    stalledPasses = writeInput(state.input).length < lengthBefore ? 0 : stalledPasses + 1;
  }
  return writeInput(state.input);
}

/** With larger values, fewer items may be enough to fail. If nothing can be deleted, the old values come back. */
async function deleteWithExtremeValues(state: ShrinkState): Promise<void> {
  for (const edit of editsToBounds(state)) {
    const { input, acceptedEdits } = state;
    if (!(await state.tryEdit(edit))) continue;
    await deleteChunks(state, "quick");
    if (state.acceptedEdits === acceptedEdits + 1) Object.assign(state, { input, acceptedEdits });
  }
}
