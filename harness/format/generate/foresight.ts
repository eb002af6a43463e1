// Looks ahead in a format, so that a count is drawn which the rest of the input can live with.
import { ArithmeticError, combine, comparison, constant, max, min, namesOf, ONE, span } from "../arithmetic.ts";
import {
  type Condition,
  type Env,
  type Expression,
  type Item,
  itemsIn,
  type Repeat,
  type Statement,
  type Sum,
  type Variable,
} from "../format.ts";

/** Each condition, stated or implied, under the last of its names to be drawn. */
export function conditionsByItem(body: Statement[]): Map<Variable, Condition[]> {
  const conditions = new Map<Variable, Condition[]>();
  // What only one way of an `either` needs is not asked of the names before it.
  const visit = (statements: Statement[], own: Variable[]): void => {
    const add = (condition: Condition): void => {
      const [last] = condition.names.toSorted((a, b) => b.slot - a.slot);
      if (own.includes(last)) conditions.set(last, [...(conditions.get(last) ?? []), condition]);
    };
    for (const statement of statements) {
      if (statement.kind === "where") add(statement.condition);
      else if (statement.kind === "either") for (const way of statement.ways) visit(way, itemsIn(way));
      else if (statement.kind === "line") statement.items.flatMap(impliedByItem).forEach(add);
      else {
        impliedByRepeat(statement).forEach(add);
        visit(statement.body, own);
      }
    }
  };
  visit(body, itemsIn(body));
  return conditions;
}

function impliedByItem(item: Item): Condition[] {
  const { least, most, count, isDistinct, index } = item;
  if (!count) return [comparison(least, "<=", most)];
  return [
    comparison(count, ">=", constant(0n)),
    ...(isDistinct && !index ? [comparison(count, "<=", variety(item))] : []),
  ];
}

function impliedByRepeat(repeat: Repeat): Condition[] {
  const { least, most, graph } = repeat;
  const conditions = [comparison(most, ">=", constant(0n)), comparison(least, "<=", mostRounds(repeat))];
  if (graph?.isConnected) conditions.push(comparison(most, ">=", combine(graph.most, "-", graph.least)));
  return conditions;
}

/** How many rounds there can be before they have to repeat themselves, where that is not allowed and can be told. */
export function mostRounds({ most, graph, isDistinct, body }: Repeat): Expression {
  const bounds = [most];
  if (graph) {
    const others = combine(graph.most, "-", graph.least);
    if (graph.isSimple)
      bounds.push(graph.isTree ? others : combine(combine(others, "*", combine(others, "+", ONE)), "/", constant(2n)));
  }
  const items = itemsIn(body);
  const isPlain = body.every(({ kind }) => kind === "line") && items.every(({ count }) => !count);
  if (isDistinct && isPlain && !namesOf(...items.map(variety)).some((name) => items.includes(name as Item)))
    bounds.push(items.map(variety).reduce((one, other) => combine(one, "*", other), ONE));
  return bounds.reduce((one, other) => combine(one, "min", other));
}

const PLENTY = 10n ** 12n;

/** How many values an item can have, or `PLENTY`. */
function variety({ letters, least, most }: Item): Expression {
  if (!letters) return combine(span(least, most), "min", constant(PLENTY));
  const at = (env: Env): bigint => {
    const size = BigInt(letters.trim().length);
    if (size === 1n) return most.at(env) - least.at(env) + 1n;
    let words = 0n;
    for (let length = max(0n, min(least.at(env), 64n)); length <= most.at(env) && words < PLENTY; length++)
      words += size ** length;
    return words;
  };
  return { names: namesOf(least, most), at };
}

/** The least that a part of an input takes: of each sum, and under `SIZE` in items and letters. */
export type Needs = Map<Sum | typeof SIZE, bigint>;

export const SIZE = "size";

/** Adds the needs of these statements, `times` over, with each name in them at its least. They are set so in `env`. */
export function addNeeds(needs: Needs, statements: Statement[], env: Env, times = 1n): Needs {
  for (const statement of statements) {
    if (statement.kind === "line") addItemNeeds(needs, statement.items, env, times);
    else if (statement.kind === "repeat") {
      const rounds = max(0n, statement.least.at(env));
      needs.set(
        SIZE,
        (needs.get(SIZE) ?? 0n) +
          times *
            (statement.graph?.isConnected
              ? max(rounds, span(statement.graph.least, statement.graph.most).at(env)) - rounds
              : 0n),
      );
      const inner = addNeeds(new Map(), statement.body, env, rounds);
      // A sum of its own starts anew each time.
      for (const [key, need] of inner)
        needs.set(key, (needs.get(key) ?? 0n) + (statement.sums.includes(key as Sum) ? need : times * need));
    } else if (statement.kind === "either") {
      const ways = statement.ways.map((way) => addNeeds(new Map(), way, env, times));
      for (const key of ways[0].keys())
        needs.set(key, (needs.get(key) ?? 0n) + ways.map((way) => way.get(key) ?? 0n).reduce(min));
    }
  }
  return needs;
}

const LONGEST_STAND_IN = 1e7;

export function addItemNeeds(needs: Needs, items: Item[], env: Env, times = 1n): Needs {
  for (const item of items) {
    const { count, index, letters, options } = item;
    try {
      if (index) env[index.slot] = index.least.at(env);
      const least = item.least.at(env);
      const length = max(0n, least);
      env[item.slot] = options?.[0] ?? letters?.[0].repeat(Math.min(Number(length), LONGEST_STAND_IN)) ?? least;
      const values = times * max(0n, count?.at(env) ?? 1n);
      needs.set(SIZE, (needs.get(SIZE) ?? 0n) + max(times, values * (letters ? max(1n, length) : 1n)));
      for (const { sum, term } of item.terms) needs.set(sum, (needs.get(sum) ?? 0n) + values * term.at(env));
    } catch (error) {
      if (!(error instanceof ArithmeticError)) throw error;
      env[item.slot] = item.type === "word" ? "" : 1n; // It is only an estimate.
    }
  }
  return needs;
}

/** The last number from `least` to `most` that passes a test which holds up to some point. It is `least` if none does. */
export function lastPassing(least: bigint, most: bigint, passes: (value: bigint) => boolean): bigint {
  if (passes(most)) return most;
  let [low, high] = [least, most];
  for (let steps = 0; high - low > 1n && steps < 200; steps++) {
    const middle = (low + high) >> 1n;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
