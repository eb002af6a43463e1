// The formulas that may give the length of an array or the number of iterations.
import type { Count, Numbers, Scalar } from "./shape.ts";

/** A formula can write itself with the names of its operands, and compute itself from their values. */
interface Formula {
  cost: number;
  write(a: string, b: string): string;
  compute(a: number, b: number): number;
}

const OF_ONE_NUMBER: Formula[] = [
  { cost: 0, write: (n) => n, compute: (n) => n },
  { cost: 3.5, write: (n) => `${n}-1`, compute: (n) => n - 1 },
  { cost: 6.5, write: (n) => `${n}+1`, compute: (n) => n + 1 },
  { cost: 6.5, write: (n) => `2*${n}`, compute: (n) => 2 * n },
  { cost: 10, write: (n) => `${n}*${n}`, compute: (n) => n * n },
  { cost: 10, write: (n) => `2^${n}`, compute: (n) => 2 ** n },
  { cost: 10, write: (n) => `2*${n}-1`, compute: (n) => 2 * n - 1 },
  { cost: 10, write: (n) => `2*${n}+1`, compute: (n) => 2 * n + 1 },
  { cost: 11, write: (n) => `2^${n}-1`, compute: (n) => 2 ** n - 1 },
  { cost: 11, write: (n) => `3*${n}`, compute: (n) => 3 * n },
  { cost: 11, write: (n) => `${n}-2`, compute: (n) => n - 2 },
  { cost: 12, write: (n) => `${n}*(${n}-1)/2`, compute: (n) => (n * (n - 1)) / 2 },
];

const OF_TWO_NUMBERS: Formula[] = [
  { cost: 9, write: (n, m) => `${n}+${m}`, compute: (n, m) => n + m },
  { cost: 12, write: (n, m) => `${n}*${m}`, compute: (n, m) => n * m },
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

function countFrom({ cost, write, compute }: Formula, operands: Scalar[], here: Numbers): FoundCount {
  const [a, b = a] = operands;
  const evaluate = (numbers: Numbers): number => compute(numbers[a.slot], numbers[b.slot]);
  return { operands, cost, write, evaluate, value: evaluate(here) };
}

/** A statement rarely fixes the number of lines or items, so a constant costs more than a formula. */
export function constantCount(value: number): Count {
  return { operands: [], cost: 7 + Math.log2(value), evaluate: () => value, write: () => String(value) };
}
