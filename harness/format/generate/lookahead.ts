// Looks ahead in a format, so that the generator draws only counts with which the rest of the input is possible.
import { append } from "../../system/collections.ts";
import {
  ArithmeticError,
  catchArithmeticError,
  combine,
  comparison,
  constant,
  max,
  min,
  ONE,
  rangeSize,
  variablesOf,
} from "../arithmetic.ts";
import type { Condition, Env, Expression, Item, Repeat, Statement, Sum, Variable } from "../format.ts";
import { itemsIn, uncountedOptions } from "../format.ts";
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
  const { count, maxCount, index, lower, upper, elementsSlot } = array as Item;
  if (!count || maxCount || index) return [];
  const ends = [combine(count, "*", lower), combine(count, "*", upper)];
  const atEnds = <T>({ evaluate }: Expression<T>): Expression<T>[] =>
    ends.map((total) => ({
      variables: [],
      evaluate(env) {
        env[elementsSlot as number] = { values: [], total: total.evaluate(env) };
        return evaluate(env);
      },
    }));
  const differences = condition.differences.map(atEnds);
  const crossesZero = (env: Env): boolean =>
    differences.some(([first, last]) => first.evaluate(env) * last.evaluate(env) < 0n);
  const [holdsAtLeast, holdsAtGreatest] = atEnds(condition);
  return [
    {
      variables: variablesOf(condition, ...ends).filter((variable) => sourceOf(variable) !== array),
      differences: differences.flat(),
      evaluate: (env) =>
        catchArithmeticError(
          () => holdsAtLeast.evaluate(env) || holdsAtGreatest.evaluate(env) || crossesZero(env),
          true,
        ),
    },
  ];
}

function impliedByItem(item: Item): Condition[] {
  const { lower, upper, count, isDistinct, index } = item;
  if (!count) return [comparison(lower, "<=", upper), ...(item.isPrime ? [primality(item)] : [])];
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
    const orderedPairs = (): Expression => combine(treeEdges, "*", combine(treeEdges, "+", ONE));
    bounds.push(graph.isTree ? treeEdges : combine(orderedPairs(), "/", constant(2n)));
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
  if (isPrime)
    return {
      variables: variablesOf(lower, upper),
      evaluate: (env) => primesIn(lower.evaluate(env), upper.evaluate(env)),
    };
  if (!alphabet) return combine(rangeSize(lower, upper), "min", constant(MAX_DOMAIN_SIZE));
  const letters = BigInt(alphabet.trim().length);
  const evaluate = (env: Env): bigint => {
    const [minLength, maxLength] = [lower.evaluate(env), upper.evaluate(env)];
    if (letters === 1n) return maxLength - minLength + 1n;
    let words = 0n;
    for (let length = max(0n, min(minLength, 64n)); length <= maxLength && words < MAX_DOMAIN_SIZE; length++)
      words += letters ** length;
    return words;
  };
  return { variables: variablesOf(lower, upper), evaluate };
}

/** A narrow range is counted. For a wide one, this is about half of the true number, so random draws rarely collide. */
function primesIn(lower: bigint, upper: bigint): bigint {
  if (upper - lower > 1000n) return (upper - lower) / BigInt(5 * String(upper).length);
  let count = 0n;
  for (let value = lower; value <= upper; value++) if (isPrime(value)) count++;
  return count;
}

/** The minimum that a part of an input adds to each sum. The key `SIZE` counts its items and letters. */
export type Costs = Map<Sum | typeof SIZE, bigint>;

export const SIZE = "size";

function addCost(costs: Costs, key: Sum | typeof SIZE, cost: bigint): void {
  costs.set(key, (costs.get(key) ?? 0n) + cost);
}

/** Adds the costs of `times` copies of the statements. It sets their variables in `env` to the lowest values. */
export function addStatementCosts(costs: Costs, statements: Statement[], env: Env, times = 1n): Costs {
  for (const statement of statements) {
    if (statement.kind === "line") addItemCosts(costs, statement.items, env, times);
    else if (statement.kind === "repeat") addRepeatCosts(costs, statement, env, times);
    else if (statement.kind === "either") {
      const choices = statement.alternatives.map((body) => addStatementCosts(new Map(), body, env, times));
      for (const key of choices[0].keys()) addCost(costs, key, choices.map((one) => one.get(key) ?? 0n).reduce(min));
    }
  }
  return costs;
}

function addRepeatCosts(costs: Costs, { lower, graph, body, sums }: Repeat, env: Env, times: bigint): void {
  const estimate = (count: Expression): bigint => catchArithmeticError(() => max(0n, count.evaluate(env)), 0n);
  const iterations = estimate(lower);
  const vertices = graph?.isConnected ? estimate(rangeSize(graph.lower, graph.upper)) : 0n;
  addCost(costs, SIZE, times * max(0n, vertices - iterations));
  // The repeat's own sums start from zero in each copy, so they are not multiplied.
  for (const [key, cost] of addStatementCosts(new Map(), body, env, iterations))
    addCost(costs, key, sums.includes(key as Sum) ? cost : times * cost);
}

const MAX_PLACEHOLDER_LENGTH = 5e7 + 1;

/** A word that adds nothing to a `count`. */
export function placeholderWord(item: Item, length: bigint): string {
  const first = item.countedTexts ? uncountedOptions(item)[0] : (item.choices ?? item.alphabet ?? "")[0];
  return item.choices ? first : first.repeat(Math.min(Number(length), MAX_PLACEHOLDER_LENGTH));
}

export function addItemCosts(costs: Costs, items: Item[], env: Env, times = 1n): Costs {
  for (const item of items) {
    const { count, index, alphabet, elementsSlot } = item;
    if (count && elementsSlot !== undefined) env[elementsSlot] = { values: [], total: 0n };
    try {
      if (index) env[index.slot] = index.lower.evaluate(env);
      const lower = item.lower.evaluate(env);
      const length = max(0n, lower);
      env[item.slot] = item.type === "number" ? lower : placeholderWord(item, length);
      const values = times * max(0n, count?.evaluate(env) ?? 1n);
      addCost(costs, SIZE, max(times, values * (alphabet ? max(1n, length) : 1n)));
      for (const { sum, term } of item.terms) addCost(costs, sum, values * term.evaluate(env));
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      env[item.slot] = item.type === "word" ? "" : 1n; // Costs are only estimates, so any value is good enough.
    }
  }
  return costs;
}

/** Finds the last number that passes, by binary search. It returns `lower` if no number passes. */
export function lastPassing(lower: bigint, upper: bigint, passes: (value: bigint) => boolean): bigint {
  if (passes(upper)) return upper;
  // Many short words share one large sum, so the result is often near `lower`.
  const near = lower + 32n;
  let [low, high] = [lower, near < upper && !passes(near) ? near : upper];
  for (let steps = 0; high - low > 1n && steps < 200; steps++) {
    const middle = (low + high) >> 1n;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
