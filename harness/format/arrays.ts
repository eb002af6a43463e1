// Builds the expressions that look into an array or a word: `a[i]`, `sum(a)`, `len(a)` and `count(s,"x")`.
import { ArithmeticError, catchArithmeticError, combine, constant, ONE } from "./arithmetic.ts";
import type { Condition, Derivation, Elements, Env, Expression, Value, Variable } from "./format.ts";

/** An index is outside its array. */
class IndexError extends ArithmeticError {}

/** Makes the array available to later expressions, if any of them uses it. The values are added to `total`. */
export function storeElements(env: Env, { slot, keepsElements }: Variable, values: Value[], total = 0n): void {
  if (!keepsElements) return;
  for (const value of values) if (typeof value === "bigint") total += value;
  env[slot + 1] = { values, total };
}

export function elementsOf(env: Env, { slot }: Variable): Elements {
  return env[slot + 1] as Elements;
}

/** Sets the `i` of an array such as `p[i=2..n]`, for the element at this position. Positions start at 0. */
export function setIndex(env: Env, { index }: Variable, position: number): void {
  if (index) env[index.slot] = index.lower.evaluate(env) + BigInt(position);
}

function derive(name: string, derivation: Derivation, used: Variable[]): Expression<Value> {
  const { slot, type, decimals, lower, upper } = derivation.source;
  if (derivation.kind !== "count") derivation.source.keepsElements = true;
  const variable = { name, slot, type, decimals, lower, upper, derivation };
  if (derivation.kind === "count" || derivation.kind === "length") {
    variable.type = "number";
    variable.decimals = 0;
    variable.lower = constant(0n);
  }
  return { variables: [variable, ...used], evaluate: derivation.evaluate };
}

export function elementOf(name: string, source: Variable, index: Expression): Expression<Value> {
  const position = combine(index, "-", source.index?.lower ?? ONE);
  const evaluate = (env: Env): Value => {
    const value = elementsOf(env, source).values[Number(position.evaluate(env))];
    if (value === undefined) throw new IndexError(`${source.name} has no element ${index.evaluate(env)}`);
    return value;
  };
  return derive(name, { kind: "element", source, position, evaluate }, index.variables);
}

export function sumOf(source: Variable): Expression {
  const evaluate = (env: Env): bigint => elementsOf(env, source).total;
  return derive(`sum(${source.name})`, { kind: "sum", source, evaluate }, []) as Expression;
}

export function lengthOf(source: Variable): Expression {
  const evaluate = (env: Env): bigint => BigInt(elementsOf(env, source).values.length);
  return derive(`len(${source.name})`, { kind: "length", source, evaluate }, []) as Expression;
}

export function countOf(word: Expression<string>, text: string): Expression {
  const [source] = word.variables;
  const evaluate = (env: Env): bigint => BigInt(occurrences(word.evaluate(env), text));
  const name = `count(${source.name},"${text}")`;
  return derive(name, { kind: "count", source, text, evaluate }, word.variables) as Expression;
}

export function occurrences(word: string, text: string): number {
  let count = 0;
  for (let at = word.indexOf(text); at >= 0; at = word.indexOf(text, at + text.length)) count++;
  return count;
}

/** An index that leads outside an array is skipped, as is the first index in `a[i-1] < a[i]`. */
export function forEachIndex(index: Variable, condition: Condition): Condition {
  const holdsOrIsOutside = (env: Env): boolean => catchArithmeticError(() => condition.evaluate(env), true, IndexError);
  // After a failure, the index stays at the element that failed, and so an error message can show it.
  const evaluate = (env: Env): boolean => {
    for (let value = index.lower.evaluate(env), last = index.upper.evaluate(env); value <= last; value++) {
      env[index.slot] = value;
      if (!holdsOrIsOutside(env)) return false;
    }
    return true;
  };
  const body = { ...condition, evaluate: holdsOrIsOutside };
  return { ...condition, evaluate, forEach: { index, body } };
}
