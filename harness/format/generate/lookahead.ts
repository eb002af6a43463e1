// Looks ahead in a format, so that the generator draws only counts with which the rest of the input is possible.
import { append } from "../../system/collections.ts";
import {
  catchArithmeticError,
  clamp,
  combine,
  comparison,
  constant,
  ONE,
  rangeSize,
  variablesOf,
} from "../arithmetic.ts";
import { storeElements } from "../arrays.ts";
import type { Condition, Env, Expression, Item, Repeat, Statement, Variable } from "../format.ts";
import { itemsIn } from "../format.ts";
import { isPrime } from "../primes.ts";

/** Lists each stated or implied condition under its last variable, since it can be checked when that one is drawn. */
export function conditionsByItem(body: Statement[]): Map<Variable, Condition[]> {
  const conditions = new Map<Variable, Condition[]>();
  // A condition inside an alternative restricts only the items of that alternative, because another may be chosen.
  const visit = (statements: Statement[], restrictable: Variable[]): void => {
    const add = (condition: Condition): void => {
      const [variable] = condition.variables.toSorted((a, b) => b.slot - a.slot);
      const last = variable && sourceOf(variable);
      if (!restrictable.includes(last)) return;
      append(conditions, last, condition);
      if (variable.derivation?.kind === "sum" && !condition.forEach) impliedBySum(condition, last).forEach(add);
    };
    for (const statement of statements) {
      if (statement.kind === "where") statement.conditions.forEach(add);
      else if (statement.kind === "line") statement.items.flatMap(impliedByItem).forEach(add);
      else if (statement.kind === "either")
        for (const alternative of statement.alternatives) visit(alternative, itemsIn(alternative));
      else {
        impliedByRepeat(statement).forEach(add);
        visit(statement.body, restrictable);
      }
    }
  };
  visit(body, itemsIn(body));
  return conditions;
}

function sourceOf(variable: Variable): Variable {
  return variable.derivation ? sourceOf(variable.derivation.source) : variable;
}

/** A condition on `sum(a)` must hold for some total between the least and the greatest that the array can have. */
function impliedBySum(condition: Condition, array: Variable): Condition[] {
  const { count, maxCount, index, lower, upper } = array as Item;
  if (!count || maxCount || index) return [];
  const ends = [combine(count, "*", lower), combine(count, "*", upper)];
  const atEnds = <T>({ evaluate }: Expression<T>): Expression<T>[] =>
    ends.map((total) => ({
      variables: [],
      evaluate(env) {
        storeElements(env, array, [], total.evaluate(env));
        return evaluate(env);
      },
    }));
  const differences = condition.differences.map(atEnds);
  const crossesZero = (env: Env): boolean =>
    differences.some(([first, last]) => first.evaluate(env) * last.evaluate(env) < 0n);
  const [holdsAtLeast, holdsAtGreatest] = atEnds(condition);
  const mayHold = (env: Env): boolean =>
    holdsAtLeast.evaluate(env) || holdsAtGreatest.evaluate(env) || crossesZero(env);
  const variables = variablesOf(condition, ...ends).filter((variable) => sourceOf(variable) !== array);
  const evaluate = (env: Env): boolean => catchArithmeticError(() => mayHold(env), true);
  return [{ variables, differences: differences.flat(), evaluate }];
}

function impliedByItem(item: Item): Condition[] {
  const { lower, upper, count, isDistinct, index } = item;
  if (!count) {
    const hasValues = comparison(lower, "<=", upper);
    return item.isPrime ? [hasValues, primality(item)] : [hasValues];
  }
  if (item.maxCount) return [comparison(count, "<=", item.maxCount)];
  const conditions = [comparison(count, ">=", constant(0n))];
  if (isDistinct && !index) conditions.push(comparison(count, "<=", domainSize(item)));
  return conditions;
}

function primality(item: Item): Condition {
  return { variables: [item], differences: [], evaluate: (env) => isPrime(env[item.slot] as bigint) };
}

function impliedByRepeat(repeat: Repeat): Condition[] {
  const { lower, upper, graph } = repeat;
  const conditions = [comparison(upper, ">=", constant(0n)), comparison(lower, "<=", maxIterations(repeat))];
  if (graph?.isConnected) conditions.push(comparison(upper, ">=", combine(graph.upper, "-", graph.lower)));
  return conditions;
}

/** A simple graph has only so many edges, and a `distinct` repeat has only so many different iterations. */
export function maxIterations({ upper, graph, isDistinct, body }: Repeat): Expression {
  const bounds = [upper];
  if (graph?.isSimple) {
    const treeEdges = combine(graph.upper, "-", graph.lower);
    if (graph.isTree) {
      bounds.push(treeEdges);
    } else {
      const vertices = combine(treeEdges, "+", ONE);
      const orderedPairs = combine(treeEdges, "*", vertices);
      bounds.push(combine(orderedPairs, "/", constant(2n)));
    }
  }
  const items = itemsIn(body);
  if (isDistinct && body.every(({ kind }) => kind === "line") && items.every(({ count }) => !count)) {
    const domainSizes = items.map(domainSize);
    const areIndependent = !variablesOf(...domainSizes).some((variable) => items.includes(variable as Item));
    if (areIndependent) bounds.push(domainSizes.reduce((a, b) => combine(a, "*", b), ONE));
  }
  return bounds.reduce((a, b) => combine(a, "min", b));
}

const MAX_DOMAIN_SIZE = 10n ** 12n;

/** Counts the values that an item can have. Counting stops at about `MAX_DOMAIN_SIZE`, which no input can use up. */
export function domainSize({ alphabet, lower, upper, isPrime }: Item): Expression {
  if (!alphabet && !isPrime) return combine(rangeSize(lower, upper), "min", constant(MAX_DOMAIN_SIZE));
  const evaluate = (env: Env): bigint => {
    const from = lower.evaluate(env);
    const to = upper.evaluate(env);
    return alphabet ? wordsIn(BigInt(alphabet.trim().length), from, to) : primesIn(from, to);
  };
  return { variables: variablesOf(lower, upper), evaluate };
}

function wordsIn(letters: bigint, minLength: bigint, maxLength: bigint): bigint {
  if (letters === 1n) return maxLength - minLength + 1n;
  let words = 0n;
  for (let length = clamp(minLength, 0n, 64n); length <= maxLength && words < MAX_DOMAIN_SIZE; length++)
    words += letters ** length;
  return words;
}

/** A narrow range is counted. For a wide one, this is about half of the true number, so random draws rarely collide. */
function primesIn(lower: bigint, upper: bigint): bigint {
  if (upper - lower > 1000n) return (upper - lower) / BigInt(5 * String(upper).length);
  let count = 0n;
  for (let value = lower; value <= upper; value++) if (isPrime(value)) count++;
  return count;
}
