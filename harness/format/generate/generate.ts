// Draws an input from a format, top to bottom. Where a draw leads to a dead end, the block around it is drawn again.
import { ArithmeticError, max, min } from "../arithmetic.ts";
import {
  type Block,
  type Condition,
  type Either,
  type Env,
  type Format,
  FormatError,
  type Item,
  itemsIn,
  type Line,
  type LineNode,
  type Repeat,
  type RepeatNode,
  type Statement,
  sizesIn,
  statementsIn,
  type Value,
  type Variable,
} from "../format.ts";
import { refusalOf } from "../read.ts";
import { compareRounds, compareValues, hashable, RoundChecker } from "../rounds.ts";
import { keyOf, writeInput } from "../write.ts";
import { allHold, nearestAllowed } from "./conditions.ts";
import { Dice } from "./dice.ts";
import { plannedEdges } from "./edges.ts";
import { addItemNeeds, addNeeds, conditionsByItem, mostRounds, type Needs, SIZE } from "./foresight.ts";
import { type Rest, Sizes } from "./sizes.ts";
import { Taste } from "./taste.ts";

export interface Wish {
  seeds: number[];
  /** About how many items there may be. Infinite for an input of full size. */
  room: number;
  /** Keeps numbers about as small as the input is. */
  isTame?: boolean;
  /** Has the fewest cases, where there is a count of them, so that one can be large. */
  hasOneCase?: boolean;
}

export const MOST = { items: 10_000_000, letters: 50_000_000 };

/** The input would be larger than any that we make. */
export class TooLargeError extends FormatError {}

/** Draws that may be spent on dead ends before a format counts as impossible. */
const PATIENCE = 3_000_000;
const MOST_ATTEMPTS = 300;

class DeadEnd {
  constructor(
    readonly line: number,
    readonly cause: string,
  ) {}
}

/** What is known of a format before any draw. */
interface Plan {
  format: Format;
  conditions: Map<Variable, Condition[]>;
  sizes: Set<Variable>;
  /** The names in another's bounds. */
  bounds: Set<Variable>;
  /** The repeat whose rounds are whole cases, each with sizes of its own. */
  cases?: Repeat;
}

/** Gives a function that makes a legal input for each wish, the same for the same. */
export function generatorFor(format: Format): (wish: Wish) => string {
  const { body, file } = format;
  const hasOwnSizes = (repeat: Repeat): boolean => itemsIn(repeat.body).some((item) => sizesIn(repeat.body).has(item));
  const plan: Plan = {
    format,
    conditions: conditionsByItem(body),
    sizes: sizesIn(body),
    bounds: new Set(itemsIn(body).flatMap(({ least, most }) => [...least.names, ...most.names])),
    cases: body.filter((statement) => statement.kind === "repeat").find(hasOwnSizes),
  };
  // Where a reader has a choice, it may take another way than the drawing did. Sorting may part an item from its bounds.
  const mayReadOtherwise =
    statementsIn(body).some((one) => one.kind === "either" || (one.kind === "repeat" && one.until)) ||
    itemsIn(body).some(({ index, isSorted }) => index && isSorted);
  return (wish) => {
    const effort = { wasted: 0 };
    let last = new DeadEnd(1, "");
    for (let attempt = 0; attempt < MOST_ATTEMPTS && effort.wasted < PATIENCE; attempt++) {
      const drawing = new Drawing(plan, wish, attempt, effort);
      try {
        const text = writeInput(drawing.input());
        const refusal = mayReadOtherwise && refusalOf(format, text);
        if (!refusal) return text;
        last = new DeadEnd(drawing.line, `what it gives cannot be read back (${refusal})`);
      } catch (error) {
        if (!(error instanceof DeadEnd || error instanceof ArithmeticError)) throw error;
        last = error instanceof DeadEnd ? error : new DeadEnd(drawing.line, error.message);
      }
      effort.wasted += drawing.items;
    }
    throw new FormatError(file, last.line, `no input was found that meets it: ${last.cause}`);
  };
}

/** One attempt at an input. */
class Drawing {
  /** The line of the format that is being drawn, and how much has been. */
  line = 1;
  items = 0;
  private letters = 0;
  private readonly env: Env = [];
  private readonly dice: Dice;
  private readonly taste: Taste;
  private readonly sizes: Sizes;
  /** Values that were planned for the ends of an edge. */
  private readonly planned = new Map<Item, bigint>();
  /** After a dead end, sizes are taken this much less far, or small inputs given more room. */
  private restraint: number;

  constructor(
    private readonly plan: Plan,
    private readonly wish: Wish,
    private readonly attempt: number,
    private readonly effort: { wasted: number },
  ) {
    this.dice = new Dice(...wish.seeds, attempt);
    this.taste = new Taste(this.dice, wish.isTame && attempt < 10 ? Math.max(5, 2 * wish.room) : undefined);
    this.sizes = new Sizes(this.dice, this.env, wish.hasOneCase === true);
    this.restraint = attempt < 2 ? 1 : 0.8 ** (this.dice.fraction() * attempt);
  }

  input(): Block {
    return this.block(this.plan.format.body, this.wish.room + this.dice.below(this.attempt));
  }

  private block(body: Statement[], room: number): Block {
    const block: Block = [];
    for (let index = 0; index < body.length; index++) {
      const statement = body[index];
      this.line = statement.line;
      if (statement.kind === "line") block.push(this.lineOf(statement, body, index, room));
      else if (statement.kind === "repeat") block.push(this.repeat(statement, room));
      else if (statement.kind === "either") block.push(...this.either(statement, room));
      else if (!allHold([statement.condition], this.env)) throw new DeadEnd(statement.line, statement.text);
    }
    return block.slice(); // Without the spare room, which in a million rounds would be most of the memory.
  }

  private lineOf(line: Line, body: Statement[], index: number, room: number): LineNode {
    const values = line.items.map((item, place) => {
      const rest = (): Rest => ({ items: line.items.slice(place + 1), statements: body.slice(index + 1) });
      return item.count
        ? this.array(item, item.count.at(this.env), room, rest)
        : this.value(item, room, rest, place === line.items.length - 1);
    });
    this.grow(line.items.length === 0 ? 1 : 0);
    return { line, values };
  }

  private value(item: Item, room: number, rest: () => Rest, mayBeEmpty = false): Value {
    const { env, taste } = this;
    const [least, most] = [item.least.at(env), item.most.at(env)];
    if (least > most || (item.letters && most < 0n)) throw new DeadEnd(item.line, `the range of ${item.name} is empty`);
    const conditions = this.plan.conditions.get(item) ?? [];
    this.grow(1);
    if (item.type === "number") env[item.slot] = this.number(item, least, most, conditions, room, rest);
    else {
      const wasPlain = taste.isPlain;
      for (let tries = 0; tries === 0 || (tries < 20 && !allHold(conditions, env)); tries++) {
        taste.isPlain ||= tries > 5;
        env[item.slot] = item.options
          ? taste.option(item, item.options)
          : this.word(item, min(most, max(least, mayBeEmpty ? 0n : 1n)), most, room, rest, tries > 0);
      }
      taste.isPlain = wasPlain;
    }
    this.sizes.spend(item);
    return env[item.slot];
  }

  private number(
    item: Item,
    least: bigint,
    most: bigint,
    conditions: Condition[],
    room: number,
    rest: () => Rest,
  ): bigint {
    const { env, plan, dice } = this;
    const planned = this.planned.get(item);
    if (planned !== undefined && (planned < least || planned > most))
      throw new DeadEnd(item.line, `the range of ${item.name} leaves out vertices`);
    if (planned !== undefined) return planned;

    const isSize = plan.sizes.has(item);
    // A name that only bounds others, outside any repeat, is most often a size too, such as the n of a range of queries.
    const isBound =
      plan.bounds.has(item) &&
      item.least.names.length + item.most.names.length === 0 &&
      (room > 1e9 || dice.chance(0.5));
    const isCases = plan.cases?.most.names.includes(item) === true;
    let wanted = isSize || isBound ? this.count(least, most, room, isCases) : this.taste.number(item, least, most);
    if (this.sizes.isSpent(item, least)) wanted = least;
    else if (isSize || plan.bounds.has(item) || item.terms.length > 0) {
      const isCheap = !isSize && item.terms.length === 0 && this.sizes.loops.length > 1;
      if (!isCheap)
        wanted = this.sizes.affordable(least, wanted, room, rest(), (value, needs) => this.suppose(item, value, needs));
    }
    if (conditions.length === 0) return wanted;
    const allowed = nearestAllowed(conditions, env, item.slot, wanted, least, most);
    if (allowed === undefined) this.effort.wasted += Math.min(Number(most - least), 1000);
    // The line whose condition fails is the one to name, so the dead end is left for it to find.
    return allowed ?? wanted;
  }

  private word(item: Item, least: bigint, most: bigint, room: number, rest: () => Rest, isRetry: boolean): string {
    const letters = item.letters ?? "";
    const isFull = room === Number.POSITIVE_INFINITY;
    // A short limit is reached even in a tiny input, since buffers end there.
    const reach = isFull
      ? this.count(least, most, room)
      : min(most, least + BigInt(most <= 32n ? 32 : Math.ceil(room) + this.dice.pick([2, 8, 32])));
    this.grow(0, item.terms.length > 0 ? least : reach, false);
    const suppose = (length: bigint, needs: Needs): void =>
      this.suppose(item, letters[0].repeat(Math.min(Number(length), MOST.letters + 1)), needs);
    const isBounded = item.terms.length > 0;
    const longest = !isBounded
      ? reach
      : this.sizes.isSpent(item, letters[0].repeat(Number(least)))
        ? least
        : this.sizes.affordable(least, reach, Number.POSITIVE_INFINITY, rest(), suppose);
    this.grow(0, longest, false);
    const word = this.taste.word(
      item,
      letters,
      Math.max(0, Number(least)),
      Number(longest),
      isFull && !isRetry && (!this.taste.isPlain || this.dice.chance(0.9)),
    );
    this.grow(0, BigInt(word.length));
    return word;
  }

  private suppose(item: Item, value: Value, needs: Needs): void {
    this.env[item.slot] = value;
    for (const { sum, term } of item.terms) needs.set(sum, term.at(this.env));
  }

  private count(least: bigint, most: bigint, room: number, isCases = false): bigint {
    if (isCases && (this.wish.hasOneCase || (room < 1e9 && this.dice.chance(0.4)))) return min(most, max(least, 1n));
    const wanted = this.sizes.wanted(
      least,
      most,
      isCases && room < 1e9 && this.dice.chance(0.7) ? Math.sqrt(room) : room,
    );
    return room < 1e9 || this.restraint === 1
      ? wanted
      : least + ((wanted - least) * BigInt(Math.floor(1e9 * this.restraint))) / 10n ** 9n;
  }

  private array(item: Item, count: bigint, room: number, rest: () => Rest): Value[] {
    const { env, dice, taste, sizes } = this;
    const { index, isDistinct, isSorted } = item;
    if (count < 0n) throw new DeadEnd(item.line, `the count of ${item.name} is negative`);
    this.grow(Number(count), 0n, false);
    const length = Number(count);
    let values: Value[] = [];
    if (isDistinct && item.type === "number" && !index && item.terms.length === 0 && length > 0)
      values = this.distinctNumbers(item, count);
    else {
      const first = index?.least.at(env) ?? 0n;
      const loop = { left: length, needs: addItemNeeds(new Map(), [{ ...item, count: undefined }], env) };
      const seen = new Set<string | number>();
      const draw = (): Value => this.value(item, Math.max(2, room / length), rest);
      const refusal = (value: Value): string | undefined =>
        seen.size === seen.add(hashable(value)).size ? `${item.name} cannot be distinct` : undefined;
      this.looping(sizes, loop, () => {
        while (loop.left-- > 0) {
          if (index) env[index.slot] = first + BigInt(values.length);
          values.push(isDistinct ? this.insisting(item.line, length, draw, refusal) : draw());
        }
      });
    }
    if (isSorted || (!index && dice.chance(0.15))) values.sort(compareValues);
    return !isSorted && !index && !taste.isPlain && dice.chance(0.5) ? values.reverse() : values;
  }

  /** The start of a shuffle of the range, of which only the places that were touched are kept. */
  private distinctNumbers(item: Item, count: bigint): bigint[] {
    const [least, most] = [item.least.at(this.env), item.most.at(this.env)];
    if (most - least + 1n < count)
      throw new DeadEnd(
        item.line,
        `${item.name} has ${count} distinct items, but its range has only ${max(0n, most - least + 1n)}`,
      );
    const [from, to] = this.taste.window(item, least, most, count);
    const length = Number(count);
    this.grow(length);
    if (to - from < 4n * count)
      return this.dice
        .shuffle(Array.from({ length: Number(to - from) + 1 }, (_, offset) => offset))
        .slice(0, length)
        .map((offset) => from + BigInt(offset));
    const drawn = new Map<string | number, bigint>();
    while (drawn.size < length) {
      const value = this.dice.between(from, to);
      drawn.set(hashable(value), value);
    }
    return [...drawn.values()];
  }

  private repeat(repeat: Repeat, room: number): RepeatNode {
    const { env, dice, sizes, planned } = this;
    const { body, graph, until, line } = repeat;
    const count = this.roundsOf(repeat, room);
    const loop = { left: count, needs: addNeeds(new Map(), body, env) };
    this.grow(count * Math.max(1, Number(loop.needs.get(SIZE) ?? 0n) / 5), 0n, false);
    const firstVertex = graph?.least.at(env) ?? 0n;
    const vertices = Number((graph?.most.at(env) ?? 0n) - firstVertex) + 1;
    if (graph?.isConnected && count < vertices - 1)
      throw new DeadEnd(line, `${count} edges cannot connect ${vertices} vertices`);
    const edges = graph ? plannedEdges(graph, vertices, count, dice) : [];
    const checker = new RoundChecker(repeat, env);
    const refusal = (round: Block): string | undefined =>
      Array.isArray(until) && keyOf(round).split("\n", 1)[0] === until.join(" ")
        ? "a round looks like the end"
        : checker.add(round);

    const rounds: Block[] = [];
    const draw = (): Block => {
      const edge = edges[rounds.length];
      const flip = edge && dice.below(2);
      for (const [side, end] of graph?.ends.entries() ?? []) {
        if (edge) planned.set(end, firstVertex + BigInt(edge[side ^ flip]));
        else planned.delete(end);
      }
      return this.block(body, Math.max(Math.min(room, 3), room / count));
    };
    sizes.open(repeat);
    this.looping(sizes, loop, () => {
      while (loop.left-- > 0) {
        const [items, letters] = [this.items, this.letters];
        rounds.push(this.insisting(line, count, draw, refusal));
        // Rounds of full size are all alike, unless a sum holds the later ones back.
        if (rounds.length === 1 && room > 1e9 && sizes.allowances.size === 0)
          this.grow(loop.left * Math.max(0, this.items - items), BigInt(loop.left * (this.letters - letters)), false);
      }
    });
    const passed = sizes.close(repeat);
    if (passed) throw new DeadEnd(passed.line, passed.text);
    if (repeat.isSorted) rounds.sort(compareRounds);
    else if (graph && dice.chance(0.7)) dice.shuffle(rounds);
    return { repeat, rounds };
  }

  private roundsOf(repeat: Repeat, room: number): number {
    const { env, sizes } = this;
    const { graph, body, until, line } = repeat;
    const fewest = until && graph?.isConnected ? graph.most.at(env) - graph.least.at(env) : 0n;
    const [least, most] = [max(fewest, repeat.least.at(env)), mostRounds(repeat).at(env)];
    if (least > most)
      throw new DeadEnd(
        line,
        most < 0n ? "the count is negative" : `there are ${least} rounds, where at most ${most} are possible`,
      );
    const wanted = this.count(least, most, room, repeat === this.plan.cases);
    return Number(
      sizes.affordable(least, wanted, room, { items: [], statements: [] }, (rounds, needs) =>
        addNeeds(needs, body, env, rounds),
      ),
    );
  }

  private either({ ways, line }: Either, room: number): Block {
    const first = this.taste.way({ line }, ways.length);
    for (let tried = 0; ; tried++) {
      try {
        return this.undoable(() => this.block(ways[(first + tried) % ways.length], room));
      } catch (error) {
        if (!(error instanceof DeadEnd) || tried === ways.length - 1) throw error;
      }
    }
  }

  /** Draws until there is no dead end and no refusal. The last of `count` distinct things takes `count` tries or so. */
  private insisting<Result>(
    line: number,
    count: number,
    draw: () => Result,
    refusal: (result: Result) => string | undefined,
  ): Result {
    const { taste, effort, restraint } = this;
    const wasPlain = taste.isPlain;
    const attempt = (): Result => {
      const result = draw();
      const cause = refusal(result);
      if (cause) throw new DeadEnd(line, cause);
      return result;
    };
    try {
      for (let tries = 0, deadEnds = 0; ; tries++) {
        try {
          return this.undoable(attempt);
        } catch (error) {
          if (!(error instanceof DeadEnd || error instanceof ArithmeticError)) throw error;
          const isClash = error instanceof DeadEnd && error.line === line;
          if (tries > 50 + 30 * count || (!isClash && ++deadEnds > 50) || effort.wasted > PATIENCE) throw error;
          taste.isPlain = tries > 0 || count > 100;
          if (!isClash) this.restraint *= 0.8;
        }
      }
    } finally {
      taste.isPlain = wasPlain;
      this.restraint = restraint;
    }
  }

  /** If the draw fails, what it took of the sums is given back. */
  private undoable<Result>(draw: () => Result): Result {
    const { sizes, items, letters } = this;
    const allowances = sizes.allowances.size > 0 ? new Map(sizes.allowances) : undefined;
    try {
      return draw();
    } catch (error) {
      sizes.allowances = allowances ?? new Map();
      this.effort.wasted += 1 + this.items - items + (this.letters - letters) / 10;
      [this.items, this.letters] = [items, letters];
      throw error;
    }
  }

  private looping({ loops }: Sizes, loop: Sizes["loops"][number], work: () => void): void {
    loops.push(loop);
    try {
      work();
    } finally {
      loops.pop();
    }
  }

  /** Counts what was drawn, or only checks that there is room for it. */
  private grow(items: number, letters = 0n, isDrawn = true): void {
    const excess =
      this.items + items > MOST.items
        ? `${MOST.items} items`
        : this.letters + Number(letters) > MOST.letters && `${MOST.letters} letters`;
    if (excess)
      throw new TooLargeError(
        this.plan.format.file,
        this.line,
        `the input would have over the limit of ${excess}: is a sum missing?`,
      );
    if (!isDrawn) return;
    this.items += items;
    this.letters += Number(letters);
  }
}
