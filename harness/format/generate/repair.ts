// Changes an array that has been drawn, so that it meets the conditions on its elements and on its sum.
import { abs, catchArithmeticError, compareValues, max, min, toRanks } from "../arithmetic.ts";
import { elementsOf, setIndex, storeElements } from "../arrays.ts";
import type { Condition, Derivation, Env, Item, Value, Variable } from "../format.ts";
import { hashKey } from "../iterations.ts";
import { allHold, ConditionSolver } from "./conditions.ts";
import type { GenerationState } from "./state.ts";

type ForEach = NonNullable<Condition["forEach"]>;

const MAX_TRIES = 30;
/** The first tries use `redraw`. It prefers a few values, so the later tries are uniform. */
const BIASED_TRIES = 3;

/** A repair can fail, or break an earlier one. The result is checked later, and a bad array is drawn again. */
export class ArrayRepair {
  private readonly env: Env;
  /** Where each value of a distinct array is. */
  private readonly positions = new Map<string | number, number>();
  /** The elements that a condition such as `a[n] == 9` has decided. No swap and no share of a sum changes them. */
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

  /** Repairs three kinds of conditions, in an order in which a later step rarely undoes an earlier one. */
  run(conditions: Condition[]): void {
    const { env, item, values } = this;
    const onSingleElements: Condition[] = []; // An example is `a[n] == 9`.
    const onEachElement: ForEach[] = []; // An example is `a[i-1] != a[i]`.
    const onSum: Condition[] = []; // An example is `sum(a) == k`.
    for (const condition of conditions) {
      if (condition.forEach) onEachElement.push(condition.forEach);
      else if (this.usesSum(condition)) onSum.push(condition);
      else onSingleElements.push(condition);
    }

    // Single elements come first, so that the later steps know which elements are fixed.
    for (const condition of onSingleElements) {
      const position = this.lastPositionIn(condition);
      if (!allHold([condition], env)) this.repairElement(position, [condition], () => true);
      this.fixed.add(position);
    }

    this.repairEach(onEachElement);

    // The sum comes last, because a change to any element also changes the sum.
    // The stored total does not follow the elements, so `storeElements` computes it again before and after this step.
    storeElements(env, item, values);
    if (!allHold(onSum, env)) this.repairSum(onSum);
    storeElements(env, item, values);
  }

  /**
   * Repairs conditions such as `a[i-1] != a[i]` from left to right, and stops at an element that it cannot repair. If the
   * rules use several index variables, such as `i` and `j`, only those of the first one are repaired.
   */
  private repairEach(rules: ForEach[]): void {
    const { env } = this;
    if (rules.length === 0) return;
    const [{ index }] = rules;
    const bodies = rules.filter((rule) => rule.index === index).map(({ body }) => body);
    const firstIndex = this.item.index?.lower.evaluate(env) ?? 1n;
    const holdsAt = (position: number): boolean => {
      env[index.slot] = firstIndex + BigInt(position);
      return allHold(bodies, env);
    };
    const lastIndex = index.upper.evaluate(env);
    for (let indexValue = index.lower.evaluate(env); indexValue <= lastIndex; indexValue++) {
      env[index.slot] = indexValue;
      const broken = bodies.find((body) => !allHold([body], env));
      if (!broken) continue;
      const isRepaired = this.repairElement(this.lastPositionIn(broken), bodies, holdsAt, index);
      if (!isRepaired) return;
    }
  }

  /**
   * Draws a new value, and moves it to the nearest one that meets the conditions. In a distinct array, it swaps with
   * the element that already has this value, if `holdsAt` allows that other position. Returns false if nothing was changed.
   */
  private repairElement(
    position: number,
    conditions: Condition[],
    holdsAt: (position: number) => boolean,
    index?: Variable,
  ): boolean {
    const { env, values, positions } = this;
    const old = values[position];
    if (old === undefined) return false;
    // `boundsAt` and `holdsAt` both change the index, so each assignment restores it.
    const indexValue = index && env[index.slot];
    const assign = (value: Value): void => {
      values[position] = value;
      if (index) env[index.slot] = indexValue as bigint;
    };
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const [lower, upper] = this.boundsAt(position);
      const isUniform = tries >= BIASED_TRIES && typeof old === "bigint";
      let value: Value | undefined = isUniform ? this.state.random.between(lower, upper) : this.redraw();
      if (typeof value === "bigint") {
        const solver = new ConditionSolver(conditions, env, assign, lower, upper);
        value = solver.solveNear(value);
      }
      if (value === undefined) break;
      assign(value);
      if (!allHold(conditions, env)) continue;
      // Only a distinct array has `positions`. A sorted one pushes its neighbours away, and does not swap.
      const duplicateAt = this.item.isSorted ? undefined : positions.get(hashKey(value));
      const isKept = duplicateAt === undefined || this.trySwap(duplicateAt, old, holdsAt);
      if (!isKept) continue;
      this.recordChange(position, old, duplicateAt);
      return true;
    }
    assign(old);
    return false;
  }

  /** Puts `value` at this position if the conditions still hold there. They read the array, so the change comes first. */
  private trySwap(position: number, value: Value, holdsAt: (position: number) => boolean): boolean {
    if (this.fixed.has(position)) return false;
    const before = this.values[position];
    this.values[position] = value;
    if (holdsAt(position)) return true;
    this.values[position] = before;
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
    // Each element can move this far down, and this far up.
    const distances = values.map((value, position) => {
      const [lower, upper] = this.fixed.has(position) ? [value, value] : this.boundsAt(position);
      const below = ranks ? ranks[position] : 0n;
      const above = ranks ? BigInt(values.length - 1) - below : 0n;
      return { position, down: max(0n, value - lower - below), up: max(0n, upper - above - value) };
    });
    const room = (side: "down" | "up"): bigint => distances.reduce((sum, distance) => sum + distance[side], 0n);
    // The solver tries totals without changing any element.
    const assign = (value: bigint): void => {
      elements.total = value;
    };
    const solver = new ConditionSolver(conditions, env, assign, total - room("down"), total + room("up"));
    const target = solver.solveNear(total);
    if (target === undefined || target === total) return;

    const side = target < total ? "down" : "up";
    const sign = target < total ? -1n : 1n;
    const available = room(side);
    const needed = abs(target - total);
    const totalOfShares = distances.reduce((sum, distance) => sum + (distance[side] * needed) / available, 0n);
    let left = needed - totalOfShares;
    // Rounding down leaves a remainder. The elements nearest to the bound each take 1 of it, which keeps the order.
    distances.sort((a, b) => compareValues(a[side], b[side]));
    for (const distance of distances) {
      const share = (distance[side] * needed) / available;
      const extra = min(min(left, 1n), distance[side] - share);
      values[distance.position] += sign * (share + extra);
      left -= extra;
    }
    // An element that moves can still pass a fixed one.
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

  private usesSum(condition: Condition): boolean {
    return this.derivationsIn(condition).some(({ kind }) => kind === "sum");
  }

  /** Changing the last element that a condition reads keeps the conditions on earlier elements true. */
  private lastPositionIn(condition: Condition): number {
    const positionOf = (derivation: Derivation): number => {
      if (derivation.kind !== "element") return -1;
      const position = catchArithmeticError(() => derivation.position.evaluate(this.env), -1n);
      return Number(position);
    };
    return Math.max(-1, ...this.derivationsIn(condition).map(positionOf));
  }
}
