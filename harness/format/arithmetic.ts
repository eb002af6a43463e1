// Expressions are closures over exact integers.
import type { Condition, Env, Expression, Variable } from "./format.ts";

export const MOST_DIGITS = 10_000;
const TOO_LARGE = 10n ** BigInt(MOST_DIGITS);

/** An expression has no value, for the names as they are. */
export class ArithmeticError extends Error {}

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const clamp = (value: bigint, least: bigint, most: bigint): bigint => max(least, min(value, most));

function bounded(value: bigint): bigint {
  if (abs(value) > TOO_LARGE) throw new ArithmeticError(`a number has over the limit of ${MOST_DIGITS} digits`);
  return value;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ArithmeticError("a division by zero");
  return value;
}

export function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw new ArithmeticError("a negative power");
  if (abs(base) <= 1n) return base ** (exponent > 2n ? 2n - (exponent % 2n) : exponent);
  const leastBits = BigInt(abs(base).toString(2).length - 1) * exponent;
  return bounded(leastBits > 4 * MOST_DIGITS ? 2n * TOO_LARGE : base ** exponent);
}

/** `/` and `%` are those of C++. */
const OPERATIONS = {
  "+": (a: bigint, b: bigint): bigint => a + b,
  "-": (a: bigint, b: bigint): bigint => a - b,
  "*": (a: bigint, b: bigint): bigint => bounded(a * b),
  "/": (a: bigint, b: bigint): bigint => a / divisor(b),
  "%": (a: bigint, b: bigint): bigint => a % divisor(b),
  "^": power,
  min,
  max,
};

export function constant(value: bigint): Expression {
  return { names: [], at: () => value };
}

export const ONE = constant(1n);

export function namesOf(...expressions: { names: Variable[] }[]): Variable[] {
  return [...new Set(expressions.flatMap(({ names }) => names))];
}

/** What has no names in it is worked out at once. */
export function combine(left: Expression, operation: keyof typeof OPERATIONS, right: Expression): Expression {
  const operate = OPERATIONS[operation];
  const names = namesOf(left, right);
  const at = (env: Env): bigint => operate(left.at(env), right.at(env));
  return names.length === 0 ? constant(at([])) : { names, at };
}

/** How many values there are from one to the other. */
export function span(least: Expression, most: Expression): Expression {
  return combine(combine(most, "-", least), "+", ONE);
}

/** By the sign of one side less the other. */
export const COMPARISONS = {
  "<=": (gap: bigint): boolean => gap <= 0n,
  ">=": (gap: bigint): boolean => gap >= 0n,
  "==": (gap: bigint): boolean => gap === 0n,
  "!=": (gap: bigint): boolean => gap !== 0n,
  "<": (gap: bigint): boolean => gap < 0n,
  ">": (gap: bigint): boolean => gap > 0n,
};

export function comparison(left: Expression, sign: keyof typeof COMPARISONS, right: Expression): Condition {
  const gap = combine(left, "-", right);
  return { names: gap.names, gaps: [gap], at: (env) => COMPARISONS[sign](gap.at(env)) };
}
