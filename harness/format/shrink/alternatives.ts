// The shrink pass that replaces an alternative of an `either` with a shorter one.
import {
  type Block,
  type Expression,
  type Item,
  type LineNode,
  type Statement,
  statementsIn,
  type Value,
} from "../format.ts";
import { wordsOf } from "../reader/cursor.ts";
import { writeInput } from "../write.ts";
import type { Edit } from "./rebuild.ts";
import type { Pass, ShrinkState } from "./state.ts";

/** In a larger input, deletions come first. */
const MAX_EDITS = 200;

export function* shortenAlternatives(state: ShrinkState): Pass {
  const eithers = statementsIn(state.format.body).filter((statement) => statement.kind === "either");
  for (;;) {
    const edits = eithers.flatMap(({ alternatives }) => editsIn(state.input, alternatives));
    if (edits.length > MAX_EDITS) return;
    const isAccepted = yield* state.tryEdits(edits);
    if (!isAccepted) return;
  }
}

function editsIn(block: Block, alternatives: Statement[][]): Edit[] {
  const own = alternatives.flatMap((alternative) => {
    const statements = statementsIn(alternative);
    const old = block.filter((node) => statements.includes("line" in node ? node.line : node.repeat));
    if (old.length === 0) return [];
    const shorter = alternatives.map((other) => linesLike(other, old)).filter((one) => lengthOf(one) < lengthOf(old));
    return shorter.map((added) => ({
      splice: { list: block, from: block.indexOf(old[0]), length: old.length, added },
    }));
  });
  const iterations = block.flatMap((node) => ("line" in node ? [] : node.iterations));
  return [...own, ...iterations.flatMap((one) => editsIn(one, alternatives))];
}

function lengthOf(block: Block): number {
  return wordsOf(writeInput(block).replaceAll("\n", " ")).length;
}

/** Makes the lines of an alternative. An item keeps the value that an old item of the same name and kind had. */
function linesLike(alternative: Statement[], old: Block): LineNode[] {
  const known = old.flatMap((node) =>
    "line" in node ? node.line.items.map((item, index) => ({ item, value: node.values[index] })) : [],
  );
  const valueFor = (item: Item): Value | Value[] => {
    const isAlike = ({ name, type, count, choices }: Item): boolean =>
      name === item.name && type === item.type && !count === !item.count && !choices && !item.choices;
    return known.find((one) => isAlike(one.item))?.value ?? simplestValue(item);
  };
  return alternative.flatMap((line) => (line.kind === "line" ? { line, values: line.items.map(valueFor) } : []));
}

/** The rebuilder moves a number into its range. A count or a length that is not a constant is taken as 1. */
function simplestValue({ choices, alphabet, lower, count }: Item): Value | Value[] {
  const value = choices?.[0] ?? alphabet?.[0].repeat(constantOrOne(lower)) ?? 0n;
  return count ? Array(constantOrOne(count)).fill(value) : value;
}

function constantOrOne(size: Expression): number {
  return size.variables.length === 0 ? Number(size.evaluate([])) : 1;
}
