// Reads an input by its format, which is also how it is validated.
import { ArithmeticError, MOST_DIGITS } from "./arithmetic.ts";
import {
  type Block,
  type Either,
  type Env,
  type Format,
  FormatError,
  type Item,
  type Line,
  type LineNode,
  type Repeat,
  type RepeatNode,
  type Statement,
  type Sum,
  type Value,
} from "./format.ts";
import { compareRounds, compareValues, hashable, RoundChecker } from "./rounds.ts";
import { show } from "./write.ts";

export type Reading = { input: Block; error?: undefined } | { input?: undefined; error: string };

export function readInput(format: Format, text: string): Reading {
  return new Reader(format, text, true).read();
}

/** Why the input is illegal, if it is. It keeps no more of the input than it must. */
export function validateInput(format: Format, text: string): string | undefined {
  return new Reader(format, text, false).read().error;
}

/** No Error, since an `either` throws one for each way that does not fit, and a stack trace is slow to take. */
class Refusal {
  constructor(
    readonly line: number,
    /** How many words of that line were fine. */
    readonly progress: number,
    readonly cause: string,
  ) {}
}

const MOST_EMPTY_ROUNDS = 1_000_000;
const INTEGER = /^(0|-?[1-9]\d*)$/;
const DECIMAL = /^(-?(?:0|[1-9]\d*))(?:\.(\d+))?$/;

const quoted = (text: string): string => `"${text.length > 30 ? `${text.slice(0, 30)}...` : text}"`;
const wordsOf = (line: string): string[] => line.match(/[^ \t]+/g) ?? [];

class Reader {
  private readonly lines: string[];
  /** How many lines there are before the blank ones at the end. */
  private readonly filled: number;
  private next = 0;
  private words: string[] = [];
  private word = 0;
  private readonly env: Env = [];
  /** What is left of each sum that is being added up. */
  private allowances = new Map<Sum, bigint>();
  /** The line at which each sum first passed its limit. Negative terms may bring it back. */
  private overdrawn = new Map<Sum, number>();
  private emptyRounds = 0;
  private readonly alphabets = new Map<Item, RegExp>();

  constructor(
    private readonly format: Format,
    text: string,
    private keeps: boolean,
  ) {
    this.lines = text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
    if (this.lines.at(-1) === "") this.lines.pop();
    this.filled = this.lines.findLastIndex((line) => /[^ \t]/.test(line)) + 1;
  }

  read(): Reading {
    try {
      const input = this.block(this.format.body);
      const extra = this.lines.findIndex((line, index) => index >= this.next && /[^ \t]/.test(line));
      if (extra >= 0)
        throw new Refusal(extra + 1, 0, `expected the end of the input, found ${quoted(this.lines[extra].trim())}`);
      return { input };
    } catch (error) {
      if (error instanceof ArithmeticError)
        return { error: `line ${this.next}: with these values, the format has ${error.message}` };
      if (error instanceof Refusal) return { error: `line ${error.line}: ${error.cause}` };
      throw error;
    }
  }

  private refuse(cause: string, line = this.next): never {
    throw new Refusal(Math.max(1, line), this.word, cause);
  }

  private block(body: Statement[], block: Block = []): Block {
    for (const statement of body) {
      if (statement.kind === "line") block.push(this.line(statement));
      else if (statement.kind === "repeat") block.push(this.repeat(statement));
      else if (statement.kind === "either") block.push(...this.either(statement));
      else if (!statement.condition.at(this.env)) {
        const values = statement.condition.names.map(
          ({ name, slot, places }) => `${name} = ${show(this.env[slot], places).slice(0, 30)}`,
        );
        this.refuse(
          `expected ${statement.text.replace(/^where\s*/, "")}, found ${values.join(", ") || "that it never holds"}`,
        );
      }
    }
    return block;
  }

  private line(line: Line): LineNode {
    this.words = wordsOf(this.lines[this.next++] ?? "");
    this.word = 0;
    const values = line.items.map((item) =>
      item.count ? this.array(item, item.count.at(this.env)) : this.value(item),
    );
    if (this.word < this.words.length) {
      const last = line.items.at(-1);
      const after = last?.count
        ? ` after the ${last.count.at(this.env)} items of ${last.name}`
        : last?.name
          ? ` after ${last.name}`
          : "";
      this.refuse(`expected the end of the line${after}, found ${quoted(this.words[this.word])}`);
    }
    return { line, values };
  }

  private array(item: Item, count: bigint): Value[] {
    const { index, isDistinct, isSorted, name, places } = item;
    if (count < 0n) this.refuse(`${name}: expected a count of 0 or more, found ${count}`);
    const first = index?.least.at(this.env) ?? 1n;
    const values: Value[] = [];
    const seen = new Set<string | number>();
    for (let place = 0, length = Number(count); place < length; place++) {
      if (index) this.env[index.slot] = first + BigInt(place);
      const value = this.value(item, place);
      if (isDistinct && seen.size === seen.add(hashable(value)).size)
        this.refuse(`${this.nameOf(item, place)}: expected distinct items, found ${quoted(show(value, places))} again`);
      if (isSorted && place > 0 && compareValues(values[place - 1], value) > 0)
        this.refuse(
          `${this.nameOf(item, place)}: expected sorted items, found ${quoted(show(value, places))} after a greater one`,
        );
      values.push(value);
    }
    return values;
  }

  /** `place` is its place in an array, from 0. */
  private value(item: Item, place?: number): Value {
    const { env } = this;
    const [least, most] = [item.least.at(env), item.most.at(env)];
    const isRest = item.letters?.endsWith(" ");
    const word = this.words[this.word] as string | undefined;
    const text = isRest && word ? this.restOfLine() : word;
    const value = this.parse(item, text ?? (item.letters && place === undefined ? "" : undefined), least, most);
    if (value === undefined) {
      const nothing =
        this.next > this.lines.length
          ? "the end of the input"
          : this.words.length > 0
            ? "the end of the line"
            : "a blank line";
      this.refuse(
        `${item.name && `${this.nameOf(item, place)}: `}expected ${describe(item, least, most)}, found ${text ? quoted(text) : nothing}`,
      );
    }
    this.word = isRest ? this.words.length : this.word + 1;
    env[item.slot] = value;
    for (const { sum, term } of item.terms) {
      const left = (this.allowances.get(sum) ?? 0n) - term.at(env);
      this.allowances.set(sum, left);
      if (left < 0n && !this.overdrawn.has(sum)) this.overdrawn.set(sum, this.next);
    }
    return value;
  }

  private restOfLine(): string {
    const line = this.lines[this.next - 1];
    let start = 0;
    for (let passed = 0; passed < this.word; passed++)
      start = line.indexOf(this.words[passed], start) + this.words[passed].length;
    return line.slice(start).trim();
  }

  private parse(item: Item, text: string | undefined, least: bigint, most: bigint): Value | undefined {
    if (text === undefined) return undefined;
    if (item.options) return item.options.includes(text) ? text : undefined;
    if (item.letters) {
      if (!this.alphabets.has(item))
        this.alphabets.set(item, new RegExp(`[^${item.letters.replace(/[-\\\]^]/g, "\\$&")}]`));
      if (this.alphabets.get(item)?.test(text)) return undefined;
      return text.length >= least && text.length <= most ? text : undefined;
    }
    const value = text.length > 2 * MOST_DIGITS ? undefined : parseNumber(text, item.places);
    return value !== undefined && value >= least && value <= most ? value : undefined;
  }

  private nameOf({ name, index }: Item, place?: number): string {
    return place === undefined ? name : `${name}[${index ? this.env[index.slot] : place + 1}]`;
  }

  private repeat(repeat: Repeat): RepeatNode {
    const { env, keeps } = this;
    const { until, sums, isSorted, isDistinct, graph } = repeat;
    const [least, most] = [repeat.least.at(env), repeat.most.at(env)];
    if (most < 0n) this.refuse(`expected a count of 0 or more, found ${most}`);
    for (const sum of sums) this.allowances.set(sum, sum.limit.at(env));
    for (const sum of sums) this.overdrawn.delete(sum);
    const checker = isDistinct || graph ? new RoundChecker(repeat, env) : undefined;
    const rounds: Block[] = [];
    let previous: Block | undefined;
    let count = 0;
    this.keeps ||= isSorted || isDistinct;
    for (const limit = Number(most); until ? !this.isAtEndOf(until) : count < limit; count++) {
      const start = this.next;
      if (count >= limit)
        this.refuse(`expected ${describeEnd(until)} after at most ${most} rounds, found more`, start + 1);
      const round = this.block(repeat.body);
      if ((this.next === start || start >= this.lines.length) && (until || ++this.emptyRounds > MOST_EMPTY_ROUNDS))
        throw new FormatError(this.format.file, repeat.line, "the rounds of this repeat read nothing");
      const fault =
        isSorted && previous && compareRounds(previous, round) > 0
          ? "expected sorted rounds, found one after a greater one"
          : checker?.add(round);
      if (fault) this.refuse(fault, start + 1);
      previous = round;
      if (keeps) rounds.push(round);
    }
    this.keeps = keeps;
    if (count < least)
      this.refuse(`expected at least ${least} rounds before ${describeEnd(until)}, found ${count}`, this.next + 1);
    if (Array.isArray(until)) this.next++;
    const fault = checker?.finish();
    if (fault) this.refuse(fault);
    for (const sum of sums) {
      const left = this.allowances.get(sum) ?? 0n;
      if (left < 0n)
        this.refuse(`expected ${sum.text}, found a sum of ${sum.limit.at(env) - left}`, this.overdrawn.get(sum));
    }
    return { repeat, rounds };
  }

  private isAtEndOf(until: "eof" | string[]): boolean {
    if (until === "eof") return this.next >= this.filled;
    if (this.next >= this.filled && until.length > 0)
      this.refuse(`expected ${describeEnd(until)}, found the end of the input`, this.next + 1);
    const words = wordsOf(this.lines[this.next] ?? "");
    return words.length === until.length && words.every((word, index) => word === until[index]);
  }

  /** The first way that fits. If none does, the refusal is that of the one which got furthest. */
  private either({ ways }: Either): Block {
    const { next, keeps } = this;
    const [firstWord] = wordsOf(this.lines[next] ?? "");
    const startsOf = ([first]: Statement[]): string[] | undefined =>
      first.kind === "line" && !first.items[0]?.count ? first.items[0]?.options : undefined;
    let furthest: Refusal | undefined;
    for (const way of ways.filter((way) => startsOf(way)?.includes(firstWord) ?? true)) {
      const sums =
        this.allowances.size > 0 ? ([new Map(this.allowances), new Map(this.overdrawn)] as const) : undefined;
      try {
        return this.block(way);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (!furthest || (error.line - furthest.line || error.progress - furthest.progress) > 0) furthest = error;
        [this.next, this.keeps] = [next, keeps];
        if (sums) [this.allowances, this.overdrawn] = sums;
      }
    }
    const starts = ways.flatMap((way) => startsOf(way) ?? []).map(quoted);
    const found = firstWord ? quoted(firstWord) : next >= this.lines.length ? "the end of the input" : "a blank line";
    throw furthest ?? new Refusal(next + 1, 0, `expected ${starts.join(" or ")}, found ${found}`);
  }
}

function parseNumber(text: string, places: number): bigint | undefined {
  if (places === 0) return INTEGER.test(text) ? BigInt(text.length < 16 ? Number(text) : text) : undefined;
  const [, whole, fraction = ""] = text.match(DECIMAL) ?? [];
  return whole && fraction.length <= places ? BigInt(whole + fraction.padEnd(places, "0")) : undefined;
}

function describe({ options, letters, places }: Item, least: bigint, most: bigint): string {
  if (options) return options.map(quoted).join(" or ");
  const range = least === most ? show(least, places) : `${show(least, places)} to ${show(most, places)}`;
  if (letters) return `${range} of the characters ${quoted(letters)}`;
  if (least === most) return range;
  return places > 0 ? `a decimal from ${range}, with at most ${places} places` : `an integer from ${range}`;
}

function describeEnd(until: Repeat["until"] = "eof"): string {
  return until === "eof"
    ? "the end of the input"
    : until.length === 0
      ? "a blank line"
      : `the line ${quoted(until.join(" "))}`;
}
