// Makes small random changes to a legal input. This meets guarantees that an input from scratch would never meet.
import type { Block, Format, Value } from "./format.ts";
import type { Random } from "./generate/random.ts";
import { legalText } from "./read.ts";
import { resizableSequences } from "./shrink/delete.ts";
import { applyEdit, type Edit, type Leaf, leavesOf, settingValues } from "./shrink/rebuild.ts";
import { writeInput } from "./write.ts";

/** Tries a few edits in a row, and keeps those that leave the input legal for the format. */
export function mutateInput(format: Format, input: Block, random: Random): string {
  let current = input;
  for (let edits = random.pick([1, 1, 1, 2, 2, 3, 6]); edits > 0; edits--) {
    const edit = random.chance(0.25) ? deletion(current, random) : change(leavesOf(current), random);
    const edited = edit && applyEdit(current, edit);
    if (edited && legalText(format, edited) !== undefined) current = edited;
  }
  return writeInput(current);
}

function deletion(input: Block, random: Random): Edit | undefined {
  const sequences = resizableSequences(input).filter(({ length, minLength }) => length > minLength);
  if (sequences.length === 0) return undefined;
  const sequence = random.pick(sequences);
  const length = random.chance(0.5) ? 1 : 1 + random.below(sequence.length - sequence.minLength);
  const from = random.below(sequence.length - length + 1);
  return sequence.deletions(from, length)[0];
}

/** Changes one value, copies another value of the same item over it, or swaps the two. */
function change(leaves: Leaf[], random: Random): Edit | undefined {
  if (leaves.length === 0) return undefined;
  const leaf = random.pick(leaves);
  const other = random.pick(leaves.filter(({ item }) => item === leaf.item));
  const copies = other !== leaf && random.chance(0.4);
  const newValue = copies ? other.value : nearbyValue(leaf, random);
  const values = new Map([[leaf.position, newValue]]);
  if (copies && random.chance(0.6)) values.set(other.position, leaf.value);
  return settingValues(values);
}

function nearbyValue({ item, value, lower, upper }: Leaf, random: Random): Value {
  if (typeof value === "bigint") {
    const near = [value - 1n, value + 1n, value + 2n, value - 2n];
    return random.pick([...near, 2n * value, value / 2n, lower, random.between(lower, upper)]);
  }
  if (!item.alphabet) return random.pick(item.choices ?? [value]);
  const at = random.below(value.length);
  const before = value.slice(0, at);
  const after = value.slice(at);
  const letter = random.pick(item.alphabet);
  const swapped = after.slice(1, 2) + after.slice(0, 1) + after.slice(2);
  const replaced = letter + after.slice(1);
  const inserted = letter + after;
  const deleted = after.slice(1);
  return before + random.pick([replaced, replaced, inserted, deleted, swapped]);
}
