// Builds the expressions of a format. Each expression is a closure that computes an exact integer.
import type { Condition, Env, Expression, Value, Variable } from "./format.ts";

export const MAX_DIGITS = 10_000;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);

/** An expression cannot be evaluated with the current values of its variables. */
export class ArithmeticError extends Error {}

export function catchArithmeticError<T>(compute: () => T, fallback: T, kind = ArithmeticError): T {
  try {
    return compute();
  } catch (error) {
    if (error instanceof kind) return fallback;
    throw error;
  }
}

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const clamp = (value: bigint, lower: bigint, upper: bigint): bigint => max(lower, min(value, upper));

export function compareValues(a: Value, b: Value): number {
  if (typeof a !== typeof b) return compareValues(String(a), String(b));
  return a < b ? -1 : Number(a > b);
}

/** Replaces each value with its rank, counted from `lower`. Equal values get equal ranks. */
export function toRanks(values: bigint[], lower: bigint): bigint[] {
  const order = [...values.keys()].sort((a, b) => compareValues(values[a], values[b]));
  const ranks: bigint[] = values.slice();
  let rank = lower - 1n;
  for (const [sortedIndex, index] of order.entries()) {
    if (sortedIndex === 0 || values[index] !== values[order[sortedIndex - 1]]) rank++;
    ranks[index] = rank;
  }
  return ranks;
}

const TOO_MANY_DIGITS = `a number has more than ${MAX_DIGITS} digits`;
const DIVISION_BY_ZERO = "a number is divided by zero";

function multiply(a: bigint, b: bigint): bigint {
  const product = a * b;
  if (abs(product) > TOO_LARGE) throw new ArithmeticError(TOO_MANY_DIGITS);
  return product;
}

function divide(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw new ArithmeticError(DIVISION_BY_ZERO);
  return dividend / divisor;
}

function remainder(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw new ArithmeticError(DIVISION_BY_ZERO);
  return dividend % divisor;
}

export function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new ArithmeticError("an exponent is negative");
  if (abs(base) <= 1n) {
    // The powers of -1, 0 and 1 repeat with period 2, so a large exponent can be replaced with 1 or 2.
    const smallExponent = exponent > 2n ? 2n - (exponent % 2n) : exponent;
    return base ** smallExponent;
  }
  // The size is estimated first, because computing a huge power would take too long.
  const minBits = BigInt(abs(base).toString(2).length - 1) * exponent;
  if (minBits > 4 * MAX_DIGITS) throw new ArithmeticError(TOO_MANY_DIGITS);
  const result = base ** exponent;
  if (abs(result) > TOO_LARGE) throw new ArithmeticError(TOO_MANY_DIGITS);
  return result;
}

/** `/` and `%` round toward zero, as they do in C++. */
const OPERATIONS = {
  "+": (a: bigint, b: bigint): bigint => a + b,
  "-": (a: bigint, b: bigint): bigint => a - b,
  "*": multiply,
  "/": divide,
  "%": remainder,
  "^": power,
  min,
  max,
};

export function constant(value: bigint): Expression {
  return { variables: [], evaluate: () => value };
}

export const ONE = constant(1n);

export function variablesOf(...expressions: { variables: Variable[] }[]): Variable[] {
  return [...new Set(expressions.flatMap(({ variables }) => variables))];
}

/** An expression without variables is evaluated immediately, so that its errors are found during parsing. */
export function combine(left: Expression, operation: keyof typeof OPERATIONS, right: Expression): Expression {
  const operate = OPERATIONS[operation];
  const variables = variablesOf(left, right);
  const evaluate = (env: Env): bigint => operate(left.evaluate(env), right.evaluate(env));
  return variables.length === 0 ? constant(evaluate([])) : { variables, evaluate };
}

/** Counts the integers from `lower` to `upper`, including both. */
export function rangeSize(lower: Expression, upper: Expression): Expression {
  return combine(combine(upper, "-", lower), "+", ONE);
}

/** Each function takes the left side of the comparison minus the right side. */
export const COMPARISONS = {
  "<=": (difference: bigint): boolean => difference <= 0n,
  ">=": (difference: bigint): boolean => difference >= 0n,
  "==": (difference: bigint): boolean => difference === 0n,
  "!=": (difference: bigint): boolean => difference !== 0n,
  "<": (difference: bigint): boolean => difference < 0n,
  ">": (difference: bigint): boolean => difference > 0n,
};

export function comparison(left: Expression, operator: keyof typeof COMPARISONS, right: Expression): Condition {
  const difference = combine(left, "-", right);
  const evaluate = (env: Env): boolean => COMPARISONS[operator](difference.evaluate(env));
  return { variables: difference.variables, differences: [difference], isEquation: operator === "==", evaluate };
}

/** Finds the last number that passes, by binary search. It returns `lower` if no number passes. */
export function lastPassing(lower: bigint, upper: bigint, passes: (value: bigint) => boolean): bigint {
  if (passes(upper)) return upper;
  // Many short words share one large sum, so the result is often near `lower`.
  const near = lower + 32n;
  let low = lower;
  let high = upper;
  if (near < upper && !passes(near)) high = near;
  for (let steps = 0; high - low > 1n && steps < 200; steps++) {
    const middle = (low + high) >> 1n;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
