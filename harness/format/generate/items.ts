// Draws the values of an input.
import { abs, max, min } from "../arithmetic.ts";
import type { Condition, Item, Value } from "../format.ts";
import { compareValues, hashable } from "../rounds.ts";
import { allHold, nearestAllowed, withinAllowed } from "./conditions.ts";
import { DeadEnd, type Draft, MOST } from "./draft.ts";
import { addItemNeeds, type Needs } from "./foresight.ts";
import { FULL_SIZE } from "./options.ts";
import type { Rest } from "./sizes.ts";

export function drawValue(draft: Draft, item: Item, room: number, rest: () => Rest, mayBeEmpty = false): Value {
  const { env, taste } = draft;
  const [least, most] = [item.least.at(env), item.most.at(env)];
  if (least > most || (item.letters && most < 0n)) throw new DeadEnd(item.line, `the range of ${item.name} is empty`);
  const conditions = draft.plan.conditions.get(item) ?? [];
  draft.grow(1);
  if (item.type === "number") env[item.slot] = drawNumber(draft, item, least, most, conditions, room, rest);
  else {
    const wasPlain = taste.isPlain;
    for (let tries = 0; tries === 0 || (tries < 20 && !allHold(conditions, env)); tries++) {
      taste.isPlain ||= tries > 5;
      env[item.slot] = item.options
        ? taste.option(item, item.options)
        : drawWord(draft, item, min(most, max(least, mayBeEmpty ? 0n : 1n)), most, room, rest, tries > 0);
    }
    taste.isPlain = wasPlain;
  }
  draft.sizes.spend(item);
  return env[item.slot];
}

function drawNumber(
  draft: Draft,
  item: Item,
  least: bigint,
  most: bigint,
  conditions: Condition[],
  room: number,
  rest: () => Rest,
): bigint {
  const { env, plan, dice } = draft;
  const planned = draft.planned.get(item);
  if (planned !== undefined && (planned < least || planned > most))
    throw new DeadEnd(item.line, `the range of ${item.name} leaves out vertices`);
  if (planned !== undefined) return planned;

  const isSize = plan.sizes.has(item);
  // A name that bounds others is often a size too, such as the n of a range of queries. So is one outside any repeat.
  const isFull = room === FULL_SIZE;
  const isFree = item.least.names.length + item.most.names.length === 0;
  const isBound =
    isFree && (plan.bounds.has(item) ? isFull || dice.chance(0.5) : isFull && draft.sizes.loops.length === 0);
  const isCases = plan.cases?.most.names.includes(item) === true;
  let wanted = isSize || isBound ? draft.count(least, most, room, isCases) : draft.taste.number(item, least, most);
  if (draft.sizes.isSpent(item, least)) wanted = least;
  else if (isSize || plan.bounds.has(item) || item.terms.length > 0) {
    const isCheap = !isSize && item.terms.length === 0 && draft.sizes.loops.length > 1;
    if (!isCheap)
      wanted = draft.sizes.affordable(least, wanted, room, rest(), (value, needs) =>
        suppose(draft, item, value, needs),
      );
  }
  if (conditions.length === 0) return wanted;
  const allowed = nearestAllowed(conditions, env, item.slot, wanted, least, most);
  if (allowed === undefined) draft.effort.wasted += Math.min(Number(most - least), 1000);
  if (allowed !== undefined && !isSize && !isBound && item.terms.length === 0 && abs(allowed - wanted) > 100n)
    return (
      withinAllowed(conditions, env, item.slot, least, most, (low, high) => draft.taste.number(item, low, high)) ??
      allowed
    );
  // The line whose condition fails is the one to name, so the dead end is left for it to find.
  return allowed ?? wanted;
}

function drawWord(
  draft: Draft,
  item: Item,
  least: bigint,
  most: bigint,
  room: number,
  rest: () => Rest,
  isRetry: boolean,
): string {
  const letters = item.letters ?? "";
  const isFull = room === FULL_SIZE;
  // A short limit is reached even in a tiny input, since buffers end there.
  const reach = isFull
    ? draft.count(least, most, room)
    : min(most, least + BigInt(most <= 32n ? 32 : Math.ceil(room) + draft.dice.pick([2, 8, 32])));
  let longest = reach;
  if (item.terms.length > 0) {
    draft.requireRoom(0, least);
    const supposeLength = (length: bigint, needs: Needs): void =>
      suppose(draft, item, letters[0].repeat(Math.min(Number(length), MOST.letters + 1)), needs);
    const isSpent = draft.sizes.isSpent(item, letters[0].repeat(Number(least)));
    longest = isSpent ? least : draft.sizes.affordable(least, reach, FULL_SIZE, rest(), supposeLength);
  }
  draft.requireRoom(0, longest);
  const word = draft.taste.word(
    item,
    letters,
    Math.max(0, Number(least)),
    Number(longest),
    isFull && !isRetry && (!draft.taste.isPlain || draft.dice.chance(0.9)),
  );
  draft.grow(0, BigInt(word.length));
  return word;
}

function suppose(draft: Draft, item: Item, value: Value, needs: Needs): void {
  draft.env[item.slot] = value;
  for (const { sum, term } of item.terms) needs.set(sum, term.at(draft.env));
}

export function drawArray(draft: Draft, item: Item, count: bigint, room: number, rest: () => Rest): Value[] {
  const { env, dice, taste, sizes } = draft;
  const { index, isDistinct, isSorted } = item;
  if (count < 0n) throw new DeadEnd(item.line, `the count of ${item.name} is negative`);
  const length = Number(count);
  draft.requireRoom(length);
  let values: Value[] = [];
  if (isDistinct && item.type === "number" && !index && item.terms.length === 0 && length > 0)
    values = distinctNumbers(draft, item, count);
  else {
    const first = index?.least.at(env) ?? 0n;
    const loop = { left: length, needs: addItemNeeds(new Map(), [{ ...item, count: undefined }], env) };
    const seen = new Set<string | number>();
    const draw = (): Value => drawValue(draft, item, Math.max(2, room / length), rest);
    const refusal = (value: Value): string | undefined =>
      seen.size === seen.add(hashable(value)).size ? `${item.name} cannot be distinct` : undefined;
    sizes.looping(loop, () => {
      while (loop.left-- > 0) {
        if (index) env[index.slot] = first + BigInt(values.length);
        values.push(isDistinct ? draft.insisting(item.line, length, draw, refusal) : draw());
      }
    });
  }
  if (isSorted || (!index && dice.chance(0.15))) values.sort(compareValues);
  return !isSorted && !index && !taste.isPlain && dice.chance(0.5) ? values.reverse() : values;
}

/** From a narrow range, the start of a shuffle. In a wide one, draws seldom clash. */
export function distinctNumbers(draft: Draft, item: Item, count: bigint): bigint[] {
  const [least, most] = [item.least.at(draft.env), item.most.at(draft.env)];
  if (most - least + 1n < count)
    throw new DeadEnd(
      item.line,
      `${item.name} has ${count} distinct items, but its range has only ${max(0n, most - least + 1n)}`,
    );
  const [from, to] = draft.taste.window(item, least, most, count);
  const length = Number(count);
  draft.grow(length);
  if (to - from < 4n * count)
    return draft.dice
      .shuffle(Array.from({ length: Number(to - from) + 1 }, (_, offset) => offset))
      .slice(0, length)
      .map((offset) => from + BigInt(offset));
  const drawn = new Map<string | number, bigint>();
  while (drawn.size < length) {
    const value = draft.dice.between(from, to);
    drawn.set(hashable(value), value);
  }
  return [...drawn.values()];
}
