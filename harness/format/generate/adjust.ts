// Changes a value that has been drawn, so that it meets a `sum` line or a condition with `count`.
import { lastPassing, min } from "../arithmetic.ts";
import { occurrences } from "../arrays.ts";
import { type Expression, type Item, uncountedOptions, type Value } from "../format.ts";
import { ConditionSolver } from "./conditions.ts";
import type { GenerationState } from "./state.ts";

/** One measure of a value that can be changed: a number itself, a word's length, or how often it has a letter. */
interface Measure {
  current: bigint;
  lower: bigint;
  upper: bigint;
  /** Returns a version of the value whose measure is `amount`. */
  valueAt(amount: bigint): Value;
}

/** The budget has already kept counts and lengths below the limits. What is left are minimums, and counted letters. */
export function adjustToSums(state: GenerationState, item: Item, lower: bigint, upper: bigint): void {
  const { env, budget } = state;
  for (const { sum, term } of item.terms) {
    const text = countedText(item, term);
    if (sum.relation === "<=" && text === undefined) continue;
    const measure = text ? letterCount(state, item, text) : magnitude(state, item, lower, upper);
    const termAt = (amount: bigint): bigint => {
      env[item.slot] = measure.valueAt(amount);
      return term.evaluate(env);
    };
    const maxTerm = termAt(measure.upper);
    const [least, most] = budget.termRange(sum, maxTerm, text !== undefined);
    let amount = lastPassing(measure.lower, measure.current, (one) => termAt(one) <= most);
    if (termAt(amount) < least) {
      const lastTooSmall = lastPassing(amount, measure.upper, (one) => termAt(one) < least);
      amount = min(measure.upper, lastTooSmall + 1n);
    }
    env[item.slot] = measure.valueAt(amount);
  }
}

/** Adds or removes letters of a word, for each condition that counts them. */
export function adjustToCounts(state: GenerationState, item: Item): void {
  const { env } = state;
  for (const condition of state.analysis.conditions.get(item) ?? []) {
    const text = countedText(item, condition);
    if (text === undefined) continue;
    const { current, lower, upper, valueAt } = letterCount(state, item, text);
    const assign = (amount: bigint): void => {
      env[item.slot] = valueAt(amount);
    };
    const solver = new ConditionSolver([condition], env, assign, lower, upper);
    // Each candidate costs a pass over the word, so the solver may not scan far.
    const solution = solver.solveNear(current, 4n);
    assign(solution ?? current);
  }
}

function countedText(item: Item, { variables }: Pick<Expression, "variables">): string | undefined {
  for (const { derivation } of variables)
    if (derivation?.kind === "count" && derivation.source === item) return derivation.text;
  return undefined;
}

function magnitude({ random, env }: GenerationState, item: Item, lower: bigint, upper: bigint): Measure {
  const value = env[item.slot] as Value;
  if (typeof value === "bigint") return { current: value, lower, upper, valueAt: (amount) => amount };
  const current = BigInt(value.length);
  if (!item.alphabet) return { current, lower: current, upper: current, valueAt: () => value };
  const padding = value.trim() || random.pick(item.alphabet.trim());
  const valueAt = (length: bigint): string => value.slice(0, Number(length)).padEnd(Number(length), padding);
  return { current, lower, upper, valueAt };
}

function letterCount({ random, env }: GenerationState, item: Item, text: string): Measure {
  const word = env[item.slot] as string;
  const current = BigInt(occurrences(word, text));
  const fillers = uncountedOptions(item).filter((option) => !option.includes(text) && option !== " ");
  if (item.choices) {
    const without = random.pick(fillers) ?? word;
    const withText = item.choices.find((one) => one.includes(text)) ?? word;
    const valueAt = (amount: bigint): string => {
      if (amount === current) return word;
      return amount > 0n ? withText : without;
    };
    return { current, lower: 0n, upper: 1n, valueAt };
  }

  // The first `amount` of these positions get the letter. Letters that another count looks for are overwritten last.
  const priority = (position: number): number => {
    if (word[position] === text) return 0;
    return fillers.includes(word[position]) ? 1 : 2;
  };
  const positions = Array.from({ length: word.length }, (_, position) => position);
  random.shuffle(positions);
  positions.sort((a, b) => priority(a) - priority(b));
  const without = Array.from(word, (letter) => {
    if (letter !== text) return letter;
    return random.pick(fillers) ?? letter;
  });
  const valueAt = (amount: bigint): string => {
    const letters = without.slice();
    for (const position of positions.slice(0, Number(amount))) letters[position] = text;
    return letters.join("");
  };
  return { current, lower: 0n, upper: BigInt(word.length), valueAt };
}
