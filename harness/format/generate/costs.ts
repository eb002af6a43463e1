// Works out the least that a part of an input needs, so that the generator leaves room for it.
import { ArithmeticError, catchArithmeticError, max, min, rangeSize } from "../arithmetic.ts";
import { setIndex, storeElements } from "../arrays.ts";
import type { Env, Expression, Item, Repeat, Statement, Sum } from "../format.ts";
import { uncountedOptions } from "../format.ts";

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
      for (const key of choices[0].keys()) {
        const lowestCost = choices.map((one) => one.get(key) ?? 0n).reduce(min);
        addCost(costs, key, lowestCost);
      }
    }
  }
  return costs;
}

function addRepeatCosts(costs: Costs, { lower, graph, body, sums }: Repeat, env: Env, times: bigint): void {
  const estimate = (count: Expression): bigint => catchArithmeticError(() => max(0n, count.evaluate(env)), 0n);
  const iterations = estimate(lower);
  const vertices = graph?.isConnected ? estimate(rangeSize(graph.lower, graph.upper)) : 0n;
  addCost(costs, SIZE, times * max(0n, vertices - iterations));
  const bodyCosts = addStatementCosts(new Map(), body, env, iterations);
  for (const [key, cost] of bodyCosts) {
    // The repeat's own sums start from zero in each copy, so they are not multiplied.
    const isOwnSum = sums.includes(key as Sum);
    addCost(costs, key, isOwnSum ? cost : times * cost);
  }
}

const MAX_PLACEHOLDER_LENGTH = 5e7 + 1;

/** A word that adds nothing to a `count`. */
export function placeholderWord(item: Item, length: bigint): string {
  const allOptions = item.choices ?? item.alphabet ?? "";
  const options = item.countedTexts ? uncountedOptions(item) : allOptions;
  const first = options[0];
  return item.choices ? first : first.repeat(Math.min(Number(length), MAX_PLACEHOLDER_LENGTH));
}

export function addItemCosts(costs: Costs, items: Item[], env: Env, times = 1n): Costs {
  for (const item of items) {
    const { count, alphabet } = item;
    if (count) storeElements(env, item, []);
    try {
      setIndex(env, item, 0);
      const lower = item.lower.evaluate(env);
      const length = max(0n, lower);
      env[item.slot] = item.type === "number" ? lower : placeholderWord(item, length);
      const values = times * max(0n, count?.evaluate(env) ?? 1n);
      const sizeOfValue = alphabet ? max(1n, length) : 1n;
      addCost(costs, SIZE, max(times, values * sizeOfValue));
      for (const { sum, term } of item.terms) addCost(costs, sum, values * term.evaluate(env));
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      env[item.slot] = item.type === "word" ? "" : 1n; // Costs are only estimates, so any value is good enough.
    }
  }
  return costs;
}
