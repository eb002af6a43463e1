// Draws the values of an input.
import { abs, compareValues, max, min } from "../arithmetic.ts";
import { setIndex, storeElements } from "../arrays.ts";
import type { Condition, Env, Expression, Item, Value } from "../format.ts";
import { addIfNew, hashKey } from "../iterations.ts";
import { lengthName } from "../magnitudes.ts";
import { primeNear } from "../primes.ts";
import { adjustToCounts, adjustToSums } from "./adjust.ts";
import { allHold, ConditionSolver } from "./conditions.ts";
import { addItemCosts, addStatementCosts, type Costs, placeholderWord } from "./costs.ts";
import { wordPattern } from "./full-size/patterns.ts";
import { hasFixedBounds } from "./full-size/roles.ts";
import { domainSize } from "./lookahead.ts";
import { FULL_SIZE } from "./options.ts";
import { ArrayRepair } from "./repair.ts";
import { ConstraintViolation, type GenerationState } from "./state.ts";

/** An item to draw, with its bounds evaluated. */
interface ValueSpec {
  item: Item;
  lower: bigint;
  upper: bigint;
  size: number;
}

/** A word may be empty only if it is last or joined, because the reader could not see an empty word before another. */
export function drawValue(state: GenerationState, item: Item, size: number, mayBeEmpty = false): Value {
  const { env } = state;
  const [lower, upper] = state.boundsOf(item);
  if (lower > upper || (item.alphabet && upper < 0n))
    throw new ConstraintViolation(item.line, `the range of ${item.name} is empty`);
  state.recordDrawn(1);
  if (item.type === "number") {
    env[item.slot] = drawNumber(state, { item, lower, upper, size });
  } else {
    const shortestReadable = mayBeEmpty ? 0n : 1n;
    const minLength = min(upper, max(lower, shortestReadable));
    env[item.slot] = drawWordOrChoice(state, { item, lower: minLength, upper, size });
  }
  adjustToSums(state, item, lower, upper);
  state.budget.addToSums(item);
  return env[item.slot] as Value;
}

/** The conditions on an array are about all of it, so they are met after it has been drawn. */
function conditionsOn({ analysis }: GenerationState, item: Item): Condition[] | undefined {
  return item.count ? undefined : analysis.conditions.get(item);
}

function drawNumber(state: GenerationState, spec: ValueSpec): bigint {
  const { item, lower, upper, size } = spec;
  const preset = state.presetValues.get(item);
  if (preset !== undefined) {
    if (preset >= lower && preset <= upper) return preset;
    throw new ConstraintViolation(item.line, `the range of ${item.name} does not include every vertex`);
  }
  const isCount = looksLikeCount(state, spec) || item.isSize === true;
  const isCaseCount = state.analysis.caseRepeat?.upper.variables.includes(item);
  const drawn = isCount
    ? state.drawCount(lower, upper, size, isCaseCount)
    : state.distribution.drawNumber(item, lower, upper);
  const fitting = fitNumberToBudget(state, spec, drawn);
  const target = item.isPrime ? primeNear(fitting, lower) : fitting;
  const value = satisfyConditions(state, spec, target, isCount);
  if (value > upper) throw new ConstraintViolation(item.line, `the range of ${item.name} has no prime`);
  return value;
}

/** A variable that bounds others, like the n of `l:1..n`, often acts as a size. */
function looksLikeCount({ analysis, random, kind }: GenerationState, { item }: ValueSpec): boolean {
  if (kind) return analysis.roles.of(item) === "count";
  return hasFixedBounds(item) && analysis.boundVariables.has(item) && random.chance(0.5);
}

function fitNumberToBudget(state: GenerationState, { item, lower, size }: ValueSpec, target: bigint): bigint {
  const { analysis, budget, kind } = state;
  if (budget.isExhausted(item, lower)) return lower;
  // In nested loops, the lookahead for a bound variable would run too often.
  const isBound = kind ? analysis.roles.of(item) === "count" : analysis.boundVariables.has(item);
  const isOuterBound = isBound && budget.loops.length <= 1;
  if (!isOuterBound && !item.isSize && item.terms.length === 0) return target;
  return budget.largestFitting(lower, target, size, (value) => costsWith(state, item, value));
}

function satisfyConditions(state: GenerationState, spec: ValueSpec, target: bigint, isCount: boolean): bigint {
  const { item, lower, upper } = spec;
  const conditions = conditionsOn(state, item);
  if (!conditions) return target;
  const assign = (value: bigint): void => {
    state.env[item.slot] = value;
  };
  const solver = new ConditionSolver(conditions, state.env, assign, lower, upper);
  const solution = solver.solveNear(target);
  if (solution === undefined) {
    state.stats.discarded += Math.min(Number(upper - lower), 1000);
    return target; // The line with the broken condition will throw, so that the error message names that line.
  }
  if (isCount || item.terms.length > 0 || abs(solution - target) <= 100n) return solution;
  // Values that move far would all land on the same boundary, so they are drawn again.
  return solver.redraw((lowest, highest) => state.distribution.drawNumber(item, lowest, highest)) ?? solution;
}

/** Only a count of letters can be solved. A word that breaks another condition is drawn again. */
function drawWordOrChoice(state: GenerationState, spec: ValueSpec): Value {
  const { env, distribution } = state;
  const { choices, line, slot } = spec.item;
  const conditions = conditionsOn(state, spec.item) ?? [];
  const wasUniform = distribution.isUniform;
  for (let tries = 0; tries < 20; tries++) {
    distribution.isUniform ||= tries > 5;
    if (choices) env[slot] = choices[distribution.choiceIndex(line, choices.length)];
    else env[slot] = drawWord(state, spec, tries > 0);
    if (!allHold(conditions, env)) adjustToCounts(state, spec.item);
    if (allHold(conditions, env)) break;
    const isLong = (env[slot] as string).length > 1000;
    if (isLong && tries > 1) break;
  }
  distribution.isUniform = wasUniform;
  return env[slot] as Value;
}

function drawWord(state: GenerationState, spec: ValueSpec, isRetry: boolean): string {
  const { distribution, random } = state;
  const { item, lower, size } = spec;
  const target = drawTargetLength(state, spec);
  const maxLength = item.terms.length > 0 ? fitLengthToBudget(state, spec, target) : target;
  state.checkCapacity(0, maxLength);
  const usesMaxLength = size === FULL_SIZE && !isRetry && (!distribution.isUniform || random.chance(0.9));
  const minLength = usesMaxLength && !hasShortWords(state, item) ? maxLength : max(0n, lower);
  const word = distribution.drawWord(item, Number(minLength), Number(maxLength));
  state.recordDrawn(0, BigInt(word.length));
  return word;
}

function hasShortWords({ kind, analysis }: GenerationState, item: Item): boolean {
  return kind !== undefined && wordPattern(kind, analysis.roles, item) === "shortPrefixes";
}

function drawTargetLength(state: GenerationState, { lower, upper, size }: ValueSpec): bigint {
  if (size === FULL_SIZE) return state.drawCount(lower, upper, size);
  // Even a tiny input may reach a short length limit, because that is where buffers overflow.
  const extraLength = upper <= 32n ? 32 : Math.ceil(size) + state.random.pick([2, 8, 32]);
  return min(upper, lower + BigInt(extraLength));
}

function fitLengthToBudget(state: GenerationState, { item, lower }: ValueSpec, target: bigint): bigint {
  const wordOfLength = (length: bigint): string => placeholderWord(item, length);
  state.checkCapacity(0, lower);
  if (state.budget.isExhausted(item, wordOfLength(lower))) return lower;
  return state.budget.largestFitting(lower, target, FULL_SIZE, (length) =>
    costsWith(state, item, wordOfLength(length)),
  );
}

/** The costs of this value, and of the rest of its block. */
function costsWith({ env, analysis }: GenerationState, item: Item, value: Value): Costs {
  env[item.slot] = value;
  const costs: Costs = new Map(item.terms.map(({ sum, term }) => [sum, term.evaluate(env)]));
  return addStatementCosts(costs, analysis.restOfBlock.get(item) ?? [], env);
}

export function drawArray(state: GenerationState, item: Item, size: number): Value[] {
  const { index, isSorted } = item;
  const count = drawElementCount(state, item, size);
  if (count < 0n) throw new ConstraintViolation(item.line, `the count of ${item.name} is negative`);
  state.checkCapacity(Number(count));
  const areDrawnTogether = item.isDistinct && !index && count > 0n && canDrawTogether(state, item);
  const values = areDrawnTogether
    ? drawDistinctNumbers(state, item, count)
    : drawElements(state, item, Number(count), size);
  if (isSorted) values.sort(compareValues);
  else if (!index && !state.kind) reorderByChance(state, values);
  storeElements(state.env, item, values);
  const conditions = state.analysis.conditions.get(item);
  const redraw = (): Value => drawValue(state, item, Math.max(2, size / values.length));
  if (conditions) new ArrayRepair(state, item, values, redraw).run(conditions);
  return values;
}

/** Some small arrays are sorted, and some are reversed. */
function reorderByChance({ random, distribution }: GenerationState, values: Value[]): void {
  if (random.chance(0.15)) values.sort(compareValues);
  if (!distribution.isUniform && random.chance(0.5)) values.reverse();
}

/** Whether `drawDistinctNumbers` can serve this item. It may take any number in the range, and follows no pattern. */
export function canDrawTogether({ kind }: GenerationState, { type, terms, isPrime }: Item): boolean {
  const hasPattern = kind !== undefined && kind.numbers !== "random";
  return type === "number" && terms.length === 0 && !isPrime && !hasPattern;
}

function drawElementCount(state: GenerationState, item: Item, size: number): bigint {
  const { env } = state;
  const count = (item.count as Expression).evaluate(env);
  if (!item.maxCount) return count;
  let most = item.maxCount.evaluate(env);
  if (item.isDistinct) most = min(most, domainSize(item).evaluate(env));
  const [lower, upper] = state.limited(lengthName(item), max(0n, count), most);
  if (lower > upper) throw new ConstraintViolation(item.line, `the range of counts of ${item.name} is empty`);
  const target = state.drawCount(lower, upper, size);
  return state.budget.largestFitting(lower, target, size, (elements) => costsOfElements(env, item, elements));
}

function costsOfElements(env: Env, item: Item, count: bigint): Costs {
  return addItemCosts(new Map(), [{ ...item, count: undefined }], env, count);
}

function drawElements(state: GenerationState, item: Item, count: number, size: number): Value[] {
  const { env } = state;
  const values: Value[] = [];
  const sharesEvenly = state.kind !== undefined && item.isDistinct;
  const loop = { count, remaining: count, costs: costsOfElements(env, item, 1n), sharesEvenly };
  const seen = new Set<string | number>();
  const draw = (): Value => drawValue(state, item, Math.max(2, size / count));
  const validate = (value: Value): string | undefined => {
    const isNew = addIfNew(seen, hashKey(value));
    return isNew ? undefined : `${item.name} has too few distinct values`;
  };
  state.budget.runLoop(loop, () => {
    setIndex(env, item, values.length);
    const value = item.isDistinct ? state.drawWithRetries(item.line, count, draw, validate) : draw();
    values.push(value);
  });
  return values;
}

/** A narrow range is shuffled. In a wide range, random draws are faster, because they rarely collide. */
export function drawDistinctNumbers(state: GenerationState, item: Item, count: bigint): bigint[] {
  const [lower, upper] = state.boundsOf(item, count);
  const available = max(0n, upper - lower + 1n);
  if (available < count)
    throw new ConstraintViolation(item.line, `${item.name} needs ${count} distinct values, but has only ${available}`);
  const [from, to] = state.distribution.subrange(item, lower, upper, count);
  const length = Number(count);
  state.recordDrawn(length);
  if (to - from < 4n * count) {
    const offsets = Array.from({ length: Number(to - from) + 1 }, (_, offset) => offset);
    state.random.shuffle(offsets);
    return offsets.slice(0, length).map((offset) => from + BigInt(offset));
  }
  const drawn = new Map<string | number, bigint>();
  while (drawn.size < length) {
    const value = state.random.between(from, to);
    drawn.set(hashKey(value), value);
  }
  return [...drawn.values()];
}
