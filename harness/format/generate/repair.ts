// Changes an array that has been drawn, so that it meets the conditions on its elements and on its sum.
import { abs, catchArithmeticError, compareValues, max, min, toRanks } from "../arithmetic.ts";
import { elementsOf, setIndex, storeElements } from "../arrays.ts";
import type { Condition, Derivation, Env, Item, Value, Variable } from "../format.ts";
import { hashKey } from "../iterations.ts";
import { allHold, ConditionSolver } from "./conditions.ts";
import type { GenerationState } from "./state.ts";

const MAX_TRIES = 30;
/** The first tries use `redraw`. It prefers a few values, so the later tries are uniform. */
const BIASED_TRIES = 3;

/** A repair can fail, or break an earlier one. The `where` line checks the result, and then the array is drawn again. */
export class ArrayRepair {
  private readonly env: Env;
  /** Where each value of a distinct array is. */
  private readonly positions = new Map<string | number, number>();
  /** The elements that a condition such as `a[n] == 9` has decided. */
  private readonly fixed = new Set<number>();

  /** `redraw` gives a new value for an element. */
  constructor(
    private readonly state: GenerationState,
    private readonly item: Item,
    private readonly values: Value[],
    private readonly redraw: () => Value,
  ) {
    this.env = state.env;
    if (item.isDistinct) for (const [position, value] of values.entries()) this.positions.set(hashKey(value), position);
  }

  /** Conditions on one element come first, and no swap moves it later. The sum comes last, since each change alters it. */
  run(conditions: Condition[]): void {
    const usesSum = (one: Condition): boolean => this.derivationsIn(one).some(({ kind }) => kind === "sum");
    const onSum = conditions.filter((one) => !one.forEach && usesSum(one));
    const onOneElement = conditions.filter((one) => !one.forEach && !onSum.includes(one));
    for (const condition of onOneElement) {
      const position = this.lastPositionIn(condition);
      if (!allHold([condition], this.env)) this.repairElement(position, [condition], () => true);
      this.fixed.add(position);
    }
    this.repairEach(conditions.flatMap(({ forEach }) => forEach ?? []));
    storeElements(this.env, this.item, this.values);
    if (!allHold(onSum, this.env)) this.repairSum(onSum);
    storeElements(this.env, this.item, this.values);
  }

  /** Repairs conditions such as `a[i-1] != a[i]` from left to right, until one fails. It follows only the first index. */
  private repairEach(rules: { index: Variable; body: Condition }[]): void {
    const { env } = this;
    if (rules.length === 0) return;
    const [{ index }] = rules;
    const bodies = rules.filter((rule) => rule.index === index).map(({ body }) => body);
    const firstIndex = this.item.index?.lower.evaluate(env) ?? 1n;
    const holdsAt = (position: number): boolean => {
      env[index.slot] = firstIndex + BigInt(position);
      return allHold(bodies, env);
    };
    for (let value = index.lower.evaluate(env), last = index.upper.evaluate(env); value <= last; value++) {
      env[index.slot] = value;
      const broken = bodies.find((body) => !allHold([body], env));
      if (broken && !this.repairElement(this.lastPositionIn(broken), bodies, holdsAt, index)) return;
    }
  }

  /**
   * Draws a new value, and moves it to the nearest one that meets the conditions. In a distinct array, it swaps with
   * the element that already has this value, if `accepts` allows that other position. Returns false if nothing was changed.
   */
  private repairElement(
    position: number,
    conditions: Condition[],
    accepts: (position: number) => boolean,
    index?: Variable,
  ): boolean {
    const { env, values, positions } = this;
    const old = values[position];
    if (old === undefined) return false;
    // `boundsAt` and `accepts` both change the index, so each assignment restores it.
    const indexValue = index && env[index.slot];
    const assign = (value: Value): void => {
      values[position] = value;
      if (index) env[index.slot] = indexValue as bigint;
    };
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const [lower, upper] = this.boundsAt(position);
      const drawn =
        tries >= BIASED_TRIES && typeof old === "bigint" ? this.state.random.between(lower, upper) : this.redraw();
      const value =
        typeof drawn === "bigint" ? new ConditionSolver(conditions, env, assign, lower, upper).solveNear(drawn) : drawn;
      if (value === undefined) break;
      assign(value);
      if (!allHold(conditions, env)) continue;
      const other = this.item.isSorted ? undefined : positions.get(hashKey(value));
      if (other !== undefined) values[other] = old;
      if (other === undefined || (!this.fixed.has(other) && accepts(other))) {
        this.recordChange(position, old, other);
        return true;
      }
      values[other] = value;
    }
    assign(old);
    return false;
  }

  private recordChange(position: number, old: Value, swappedWith?: number): void {
    const { item, values, positions } = this;
    if (item.isSorted && item.type === "number") this.restoreOrder(values as bigint[], position);
    if (!item.isDistinct) return;
    positions.set(hashKey(values[position]), position);
    if (swappedWith === undefined) positions.delete(hashKey(old));
    else positions.set(hashKey(old), swappedWith);
  }

  /** Pushes the neighbours of a changed element out of its way. */
  private restoreOrder(values: bigint[], position: number): void {
    const gap = BigInt(this.item.isDistinct);
    for (let at = position - 1; at >= 0 && values[at] + gap > values[at + 1]; at--) values[at] = values[at + 1] - gap;
    for (let at = position + 1; at < values.length && values[at] - gap < values[at - 1]; at++)
      values[at] = values[at - 1] + gap;
  }

  /** Finds the nearest total that is allowed, and moves every element toward one of its bounds in proportion. */
  private repairSum(conditions: Condition[]): void {
    const { env, item } = this;
    const values = this.values as bigint[];
    const elements = elementsOf(env, item);
    const { total } = elements;
    // Distinct elements must leave room for those below and above them.
    const ranks = item.isDistinct ? toRanks(values, 0n) : undefined;
    const distances = values.map((value, position) => {
      const [lower, upper] = this.fixed.has(position) ? [value, value] : this.boundsAt(position);
      const [below, above] = ranks ? [ranks[position], BigInt(values.length - 1) - ranks[position]] : [0n, 0n];
      return { position, down: max(0n, value - lower - below), up: max(0n, upper - above - value) };
    });
    const room = (side: "down" | "up"): bigint => distances.reduce((sum, distance) => sum + distance[side], 0n);
    const assign = (value: bigint): void => {
      elements.total = value;
    };
    const solver = new ConditionSolver(conditions, env, assign, total - room("down"), total + room("up"));
    const target = solver.solveNear(total);
    if (target === undefined || target === total) return;

    const [side, sign] = target < total ? (["down", -1n] as const) : (["up", 1n] as const);
    const [available, needed] = [room(side), abs(target - total)];
    let left = needed - distances.reduce((sum, distance) => sum + (distance[side] * needed) / available, 0n);
    // Rounding down leaves a remainder. The elements nearest to the bound each take 1 of it, which keeps the order.
    for (const distance of distances.sort((a, b) => compareValues(a[side], b[side]))) {
      const share = (distance[side] * needed) / available;
      const extra = min(min(left, 1n), distance[side] - share);
      values[distance.position] += sign * (share + extra);
      left -= extra;
    }
    if (item.isSorted && !item.index) values.sort(compareValues);
  }

  private boundsAt(position: number): [bigint, bigint] {
    const { env, item } = this;
    setIndex(env, item, position);
    return [item.lower.evaluate(env), item.upper.evaluate(env)];
  }

  private derivationsIn({ variables }: Condition): Derivation[] {
    return variables.flatMap(({ derivation }) => (derivation?.source === this.item ? derivation : []));
  }

  /** Changing the last element that a condition reads keeps the conditions on earlier elements true. */
  private lastPositionIn(condition: Condition): number {
    const positionOf = (derivation: Derivation): number =>
      derivation.kind === "element"
        ? Number(catchArithmeticError(() => derivation.position.evaluate(this.env), -1n))
        : -1;
    return Math.max(-1, ...this.derivationsIn(condition).map(positionOf));
  }
}
