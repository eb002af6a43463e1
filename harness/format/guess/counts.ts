// The formulas that may give the length of an array or the number of iterations.
import type { Count, Numbers, Scalar } from "./shape.ts";

type Formula = [cost: number, text: string, evaluate: (a: number, b: number) => number];

const OF_ONE_NUMBER: Formula[] = [
  [0, "A", (a) => a],
  [3.5, "A-1", (a) => a - 1],
  [6.5, "A+1", (a) => a + 1],
  [6.5, "2*A", (a) => 2 * a],
  [10, "A*A", (a) => a * a],
  [10, "2^A", (a) => 2 ** a],
  [10, "2*A-1", (a) => 2 * a - 1],
  [10, "2*A+1", (a) => 2 * a + 1],
  [11, "2^A-1", (a) => 2 ** a - 1],
  [11, "3*A", (a) => 3 * a],
  [11, "A-2", (a) => a - 2],
  [12, "A*(A-1)/2", (a) => (a * (a - 1)) / 2],
];

const OF_TWO_NUMBERS: Formula[] = [
  [9, "A+B", (a, b) => a + b],
  [12, "A*B", (a, b) => a * b],
];

/** Only the latest scalars are tried, and only those that are numbers in `numbers`. */
const MAX_OPERANDS = 8;

/** A count, with its value at one place of an input. */
export type FoundCount = Count & { value: number };

export function countsOf(scope: Scalar[], numbers: Numbers): FoundCount[] {
  const known = scope.filter(({ slot }) => numbers[slot] >= 0).slice(-MAX_OPERANDS);
  const counts = known.flatMap((a, index) => [
    ...OF_ONE_NUMBER.map((formula) => countFrom(formula, [a], numbers)),
    ...(known[index + 1] ? OF_TWO_NUMBERS : []).map((formula) => countFrom(formula, [a, known[index + 1]], numbers)),
  ]);
  return counts.filter(({ value }) => value >= 0);
}

function countFrom([cost, text, formula]: Formula, operands: Scalar[], here: Numbers): FoundCount {
  const [a, b = a] = operands;
  const evaluate = (numbers: Numbers): number => formula(numbers[a.slot], numbers[b.slot]);
  return { operands, cost, text, evaluate, value: evaluate(here) };
}

/** A statement rarely fixes the number of lines or items, so a constant costs more than a formula. */
export function constantCount(value: number): Count {
  return { operands: [], cost: 7 + Math.log2(value), evaluate: () => value, text: String(value) };
}
