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

export function countsWithValue(
  scope: Scalar[],
  numbers: Numbers,
  accepts: (value: number, cost: number) => boolean,
): Count[] {
  const operands = scope.filter(({ slot }) => numbers[slot] >= 0).slice(-MAX_OPERANDS);
  const counts: Count[] = [];
  for (const [index, a] of operands.entries()) {
    const b = operands[index + 1];
    for (const formula of b ? [...OF_ONE_NUMBER, ...OF_TWO_NUMBERS] : OF_ONE_NUMBER) {
      const [cost, text, evaluate] = formula;
      const value = evaluate(numbers[a.slot], numbers[b?.slot]);
      if (value >= 0 && accepts(value, cost)) counts.push(countFrom(formula, text.includes("B") ? [a, b] : [a]));
    }
  }
  return counts;
}

function countFrom([cost, text, evaluate]: Formula, operands: Scalar[]): Count {
  const [a, b = a] = operands;
  return {
    operands,
    cost,
    evaluate: (numbers) => evaluate(numbers[a.slot], numbers[b.slot]),
    write: (names) => text.replace(/[AB]/g, (letter) => names[letter === "A" ? 0 : 1]),
  };
}

/** A statement rarely fixes the number of lines or items, so a constant costs more than a formula. */
export function constantCount(value: number): Count {
  return { operands: [], cost: 7 + Math.log2(value), evaluate: () => value, write: () => String(value) };
}
