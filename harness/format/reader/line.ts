// Reads the items of one line.
import { compareValues, MAX_DIGITS } from "../arithmetic.ts";
import { setIndex, storeElements } from "../arrays.ts";
import type { Env, Expression, Item, LineNode, LineStatement, Value } from "../format.ts";
import { addIfNew, hashKey } from "../iterations.ts";
import { isPrime } from "../primes.ts";
import { formatValue } from "../write.ts";
import { type Cursor, quote } from "./cursor.ts";

export const INTEGER = /^(0|-?[1-9]\d*)$/;
export const DECIMAL = /^(-?(?:0|[1-9]\d*))(?:\.(\d+))?$/;

export class LineReader {
  /** Finds the first character that is not in an item's alphabet. */
  private readonly letterPatterns = new Map<Item, RegExp>();

  /** `onValue` is called after each value has been stored in `env`. */
  constructor(
    private readonly cursor: Cursor,
    private readonly env: Env,
    private readonly onValue: (item: Item) => void,
  ) {}

  /** Unless `keepsArrays` is set, an array that no expression uses is returned empty. */
  read(line: LineStatement, keepsArrays: boolean): LineNode {
    const { cursor } = this;
    const { items } = line;
    cursor.startLine();
    const values: LineNode["values"] = [];
    while (values.length < items.length) {
      const start = values.length;
      let end = start + 1;
      while (items[end]?.isJoined) end++;
      if (end > start + 1) values.push(...this.joined(items.slice(start, end)));
      else if (items[start].count) values.push(this.array(items[start], keepsArrays));
      else values.push(this.value(items[start]));
    }
    const extra = cursor.peekWord();
    if (extra !== "") {
      const last = items.at(-1);
      const count = last?.maxCount ?? last?.count;
      const lastName = count ? `the ${count.evaluate(this.env)} items of ${last?.name}` : last?.name;
      const place = lastName ? ` after ${lastName}` : "";
      cursor.fail(`expected the end of the line${place}, found ${quote(extra)}`);
    }
    return { line, values };
  }

  private array(item: Item, keepsValues: boolean): Value[] {
    const { cursor, env } = this;
    const { isDistinct, isSorted, name, decimals } = item;
    const count = Number((item.count as Expression).evaluate(env));
    if (count < 0 && !item.maxCount) cursor.fail(`${name}: expected a count of 0 or more, found ${count}`);
    const maxCount = Number(item.maxCount?.evaluate(env) ?? count);
    const values: Value[] = [];
    const seen = new Set<string | number>();
    const quoteValue = (value: Value): string => quote(formatValue(value, decimals));
    let previous: Value | undefined;
    for (let position = 0; position < count || (position < maxCount && cursor.peekWord() !== ""); position++) {
      setIndex(env, item, position);
      const value = this.value(item, position);
      if (isDistinct) {
        const isNew = addIfNew(seen, hashKey(value));
        if (!isNew) this.failAt(item, position, `expected distinct items, found ${quoteValue(value)} again`);
      }
      if (isSorted && previous !== undefined && compareValues(previous, value) > 0)
        this.failAt(item, position, `expected sorted items, found ${quoteValue(value)} after a greater one`);
      if (keepsValues || item.keepsElements) values.push(value);
      previous = value;
    }
    storeElements(env, item, values);
    return values;
  }

  /** `position` counts from 0. It is given only for an element of an array. */
  private value(item: Item, position?: number): Value {
    const { cursor } = this;
    const text = item.alphabet?.endsWith(" ") ? cursor.peekRestOfLine() : cursor.peekWord();
    const mayBeEmpty = item.alphabet && position === undefined;
    const value = text || mayBeEmpty ? this.parse(item, text) : undefined;
    if (value === undefined)
      this.failAt(item, position, `expected ${describeItem(item, this.env)}, found ${cursor.describeWord(text)}`);
    cursor.skip(text);
    return this.accept(item, value);
  }

  private accept(item: Item, value: Value): Value {
    this.env[item.slot] = value;
    this.onValue(item);
    return value;
  }

  /** Reads items that are joined by `~` from one word. */
  private joined(items: Item[]): Value[] {
    const { cursor } = this;
    const text = items.at(-1)?.alphabet?.endsWith(" ") ? cursor.peekRestOfLine() : cursor.peekWord();
    const furthest = { index: -1, expected: "" };
    // Each item takes as much as it can, and gives characters back if the items after it do not fit.
    const split = (index: number, rest: string): Value[] | undefined => {
      const item = items[index];
      if (index > furthest.index) {
        furthest.index = index;
        furthest.expected = describeItem(item, this.env);
      }
      const isLast = index === items.length - 1;
      const parts = isLast ? [[this.parse(item, rest), rest.length] as const] : this.prefixes(item, rest);
      for (const [value, length] of parts) {
        if (value === undefined) continue;
        this.env[item.slot] = value;
        const others = isLast ? [] : split(index + 1, rest.slice(length));
        if (others) return [value, ...others];
      }
      return undefined;
    };
    const values = split(0, text);
    if (!values) {
      const place = furthest.index === 0 ? "at the start of a word" : `as part ${furthest.index + 1} of a word`;
      const reason = `expected ${furthest.expected} ${place}, found ${cursor.describeWord(text)}`;
      this.failAt(items[furthest.index], undefined, reason);
    }
    cursor.skip(text);
    return values.map((value, index) => this.accept(items[index], value));
  }

  /** The values that the start of `text` could be, with their lengths. The longest comes first. */
  private *prefixes(item: Item, text: string): Generator<[Value | undefined, number]> {
    if (item.choices) {
      const fitting = item.choices.filter((choice) => text.startsWith(choice));
      for (const choice of fitting.sort((a, b) => b.length - a.length)) yield [choice, choice.length];
    } else if (item.alphabet) {
      const longest = Math.min(this.leadingLetters(item, text), Number(item.upper.evaluate(this.env)));
      const shortest = Math.max(0, Number(item.lower.evaluate(this.env)));
      for (let length = longest; length >= shortest; length--) yield [text.slice(0, length), length];
    } else {
      const longest = Math.min(text.match(/^[-\d.]*/)?.[0].length ?? 0, MAX_DIGITS);
      for (let length = longest; length > 0; length--) yield [this.parse(item, text.slice(0, length)), length];
    }
  }

  /** Returns undefined if the text is no legal value of the item. */
  private parse(item: Item, text: string): Value | undefined {
    if (item.choices) return item.choices.includes(text) ? text : undefined;
    const lower = item.lower.evaluate(this.env);
    const upper = item.upper.evaluate(this.env);
    if (item.alphabet) {
      if (this.leadingLetters(item, text) < text.length) return undefined;
      return text.length >= lower && text.length <= upper ? text : undefined;
    }
    const value = text.length > 2 * MAX_DIGITS ? undefined : parseNumber(text, item.decimals);
    if (value === undefined || value < lower || value > upper) return undefined;
    return !item.isPrime || isPrime(value) ? value : undefined;
  }

  private leadingLetters(item: Item, text: string): number {
    let pattern = this.letterPatterns.get(item);
    if (!pattern) {
      const escapedLetters = item.alphabet?.replace(/[-\\\]^]/g, "\\$&");
      pattern = new RegExp(`[^${escapedLetters}]|$`);
      this.letterPatterns.set(item, pattern);
    }
    return text.search(pattern);
  }

  private failAt({ name, index }: Item, position: number | undefined, reason: string): never {
    if (!name) this.cursor.fail(reason);
    if (position === undefined) this.cursor.fail(`${name}: ${reason}`);
    const subscript = index ? this.env[index.slot] : position + 1;
    this.cursor.fail(`${name}[${subscript}]: ${reason}`);
  }
}

export function parseNumber(text: string, decimals: number): bigint | undefined {
  if (decimals === 0) {
    if (!INTEGER.test(text)) return undefined;
    return text.length < 16 ? BigInt(Number(text)) : BigInt(text);
  }
  const [, integer, fraction = ""] = text.match(DECIMAL) ?? [];
  if (!integer || fraction.length > decimals) return undefined;
  return BigInt(integer + fraction.padEnd(decimals, "0"));
}

function describeItem(item: Item, env: Env): string {
  const { choices, alphabet, decimals } = item;
  if (choices) return choices.map(quote).join(" or ");
  const from = formatValue(item.lower.evaluate(env), decimals);
  const to = formatValue(item.upper.evaluate(env), decimals);
  const range = from === to ? from : `${from} to ${to}`;
  if (alphabet) return `${range} of the characters ${quote(alphabet)}`;
  if (item.isPrime) return `a prime from ${from} to ${to}`;
  if (from === to) return range;
  return decimals > 0 ? `a decimal from ${range}, with at most ${decimals} places` : `an integer from ${range}`;
}
