// Looks ahead in a format, so that the generator draws only counts with which the rest of the input is possible.
import {
  ArithmeticError,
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
import { itemsIn } from "../format.ts";

/** Lists each stated or implied condition under its last variable, since it can be checked when that one is drawn. */
export function conditionsByItem(body: Statement[]): Map<Variable, Condition[]> {
  const conditions = new Map<Variable, Condition[]>();
  // A condition inside an alternative restricts only the items of that alternative, because another may be chosen.
  const visit = (statements: Statement[], restrictable: Variable[]): void => {
    const add = (condition: Condition): void => {
      const [last] = condition.variables.toSorted((a, b) => b.slot - a.slot);
      if (restrictable.includes(last)) conditions.set(last, [...(conditions.get(last) ?? []), condition]);
    };
    for (const statement of statements) {
      if (statement.kind === "where") add(statement.condition);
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

function impliedByItem(item: Item): Condition[] {
  const { lower, upper, count, isDistinct, index } = item;
  if (!count) return [comparison(lower, "<=", upper)];
  const conditions = [comparison(count, ">=", constant(0n))];
  if (isDistinct && !index) conditions.push(comparison(count, "<=", domainSize(item)));
  return conditions;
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
function domainSize({ alphabet, lower, upper }: Item): Expression {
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
  const iterations = max(0n, lower.evaluate(env));
  const vertices = graph?.isConnected ? rangeSize(graph.lower, graph.upper).evaluate(env) : 0n;
  addCost(costs, SIZE, times * max(0n, vertices - iterations));
  // The repeat's own sums start from zero in each copy, so they are not multiplied.
  for (const [key, cost] of addStatementCosts(new Map(), body, env, iterations))
    addCost(costs, key, sums.includes(key as Sum) ? cost : times * cost);
}

const MAX_PLACEHOLDER_LENGTH = 1e7;

export function addItemCosts(costs: Costs, items: Item[], env: Env, times = 1n): Costs {
  for (const item of items) {
    const { count, index, alphabet, choices } = item;
    try {
      if (index) env[index.slot] = index.lower.evaluate(env);
      const lower = item.lower.evaluate(env);
      const length = max(0n, lower);
      env[item.slot] = choices?.[0] ?? alphabet?.[0].repeat(Math.min(Number(length), MAX_PLACEHOLDER_LENGTH)) ?? lower;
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
  let [low, high] = [lower, upper];
  for (let steps = 0; high - low > 1n && steps < 200; steps++) {
    const middle = (low + high) >> 1n;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
