// Reads an input according to its format. Validation is the same work, but does not keep the result.
import { ArithmeticError, MAX_DIGITS } from "./arithmetic.ts";
import {
  type Block,
  type Either,
  type Env,
  type Format,
  FormatError,
  type Item,
  type LineNode,
  type LineStatement,
  type Repeat,
  type RepeatNode,
  type Statement,
  type Sum,
  type Value,
  type Where,
} from "./format.ts";
import { addIfNew, compareIterations, compareValues, hashKey, IterationChecker } from "./iterations.ts";
import { formatValue } from "./write.ts";

export type ReadResult = { input: Block; error?: undefined } | { input?: undefined; error: string };

export function readInput(format: Format, text: string): ReadResult {
  return new Reader(format, text, true).read();
}

/** Returns the validation error, or undefined if the input is valid. It needs less memory than `readInput`. */
export function validateInput(format: Format, text: string): string | undefined {
  return new Reader(format, text, false).read().error;
}

/** This is not an Error, because `either` throws one for each wrong alternative, and stack traces are slow. */
class InputMismatch {
  constructor(
    readonly line: number,
    /** How many words of that line were valid. */
    readonly wordsRead: number,
    readonly reason: string,
  ) {}
}

const MAX_EMPTY_ITERATIONS = 1_000_000;
const INTEGER = /^(0|-?[1-9]\d*)$/;
const DECIMAL = /^(-?(?:0|[1-9]\d*))(?:\.(\d+))?$/;

const quote = (text: string): string => `"${text.length > 30 ? `${text.slice(0, 30)}...` : text}"`;
const wordsOf = (line: string): string[] => line.match(/[^ \t]+/g) ?? [];

class Reader {
  private readonly lines: string[];
  /** The number of lines, without the blank lines at the end. */
  private readonly contentLines: number;
  private linesRead = 0;
  /** The words of the current line. */
  private words: string[] = [];
  private wordsRead = 0;
  private readonly env: Env = [];
  /** For each sum, its limit minus the terms so far. */
  private remaining = new Map<Sum, bigint>();
  /** The line at which each sum first exceeded its limit. That is no error yet, since later terms may be negative. */
  private exceededAt = new Map<Sum, number>();
  private emptyIterations = 0;
  private readonly invalidLetterPatterns = new Map<Item, RegExp>();

  constructor(
    private readonly format: Format,
    text: string,
    private keepsIterations: boolean,
  ) {
    this.lines = text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
    if (this.lines.at(-1) === "") this.lines.pop();
    this.contentLines = this.lines.findLastIndex((line) => /[^ \t]/.test(line)) + 1;
  }

  read(): ReadResult {
    try {
      const input = this.block(this.format.body);
      const extra = this.lines.findIndex((line, index) => index >= this.linesRead && /[^ \t]/.test(line));
      if (extra >= 0) this.fail(`expected the end of the input, found ${quote(this.lines[extra].trim())}`, extra + 1);
      return { input };
    } catch (error) {
      if (error instanceof ArithmeticError)
        return { error: `line ${this.linesRead}: the format cannot be evaluated with these values: ${error.message}` };
      if (error instanceof InputMismatch) return { error: `line ${error.line}: ${error.reason}` };
      throw error;
    }
  }

  private fail(reason: string, line = this.linesRead): never {
    throw new InputMismatch(Math.max(1, line), this.wordsRead, reason);
  }

  private block(body: Statement[]): Block {
    const block: Block = [];
    for (const statement of body) {
      if (statement.kind === "line") block.push(this.line(statement));
      else if (statement.kind === "repeat") block.push(this.repeat(statement));
      else if (statement.kind === "either") block.push(...this.either(statement));
      else this.where(statement);
    }
    return block;
  }

  private where({ condition, text }: Where): void {
    if (condition.evaluate(this.env)) return;
    const values = condition.variables.map(
      ({ name, slot, decimals }) => `${name} = ${formatValue(this.env[slot], decimals).slice(0, 30)}`,
    );
    this.fail(`expected ${text.replace(/^where\s*/, "")}, found ${values.join(", ") || "that it is never true"}`);
  }

  private line(line: LineStatement): LineNode {
    this.words = wordsOf(this.lines[this.linesRead++] ?? "");
    this.wordsRead = 0;
    const values = line.items.map((item) =>
      item.count ? this.array(item, item.count.evaluate(this.env)) : this.value(item),
    );
    if (this.wordsRead < this.words.length) {
      const last = line.items.at(-1);
      const lastName = last?.count ? `the ${last.count.evaluate(this.env)} items of ${last.name}` : last?.name;
      const after = lastName ? ` after ${lastName}` : "";
      this.fail(`expected the end of the line${after}, found ${quote(this.words[this.wordsRead])}`);
    }
    return { line, values };
  }

  private array(item: Item, count: bigint): Value[] {
    const { index, isDistinct, isSorted, name, decimals } = item;
    if (count < 0n) this.fail(`${name}: expected a count of 0 or more, found ${count}`);
    const firstIndex = index?.lower.evaluate(this.env) ?? 1n;
    const values: Value[] = [];
    const seen = new Set<string | number>();
    const quoteValue = (value: Value): string => quote(formatValue(value, decimals));
    for (let position = 0, length = Number(count); position < length; position++) {
      if (index) this.env[index.slot] = firstIndex + BigInt(position);
      const value = this.value(item, position);
      if (isDistinct && !addIfNew(seen, hashKey(value)))
        this.failAt(item, position, `expected distinct items, found ${quoteValue(value)} again`);
      if (isSorted && position > 0 && compareValues(values[position - 1], value) > 0)
        this.failAt(item, position, `expected sorted items, found ${quoteValue(value)} after a greater one`);
      values.push(value);
    }
    return values;
  }

  /** `position` counts from 0. It is given only for an element of an array. */
  private value(item: Item, position?: number): Value {
    const [lower, upper] = [item.lower.evaluate(this.env), item.upper.evaluate(this.env)];
    const takesRestOfLine = item.alphabet?.endsWith(" ");
    const word = this.words[this.wordsRead] as string | undefined;
    const text = takesRestOfLine && word ? this.restOfLine() : word;
    const mayBeEmpty = item.alphabet && position === undefined;
    const value = text || mayBeEmpty ? this.parseValue(item, text ?? "", lower, upper) : undefined;
    if (value === undefined) {
      const found = text ? quote(text) : this.describeMissingWord();
      this.failAt(item, position, `expected ${describeItem(item, lower, upper)}, found ${found}`);
    }
    this.wordsRead = takesRestOfLine ? this.words.length : this.wordsRead + 1;
    this.env[item.slot] = value;
    this.addToSums(item);
    return value;
  }

  private restOfLine(): string {
    const line = this.lines[this.linesRead - 1];
    let start = 0;
    for (const word of this.words.slice(0, this.wordsRead)) start = line.indexOf(word, start) + word.length;
    return line.slice(start).trim();
  }

  private parseValue(item: Item, text: string, lower: bigint, upper: bigint): Value | undefined {
    if (item.choices) return item.choices.includes(text) ? text : undefined;
    if (item.alphabet) {
      if (!this.invalidLetterPatterns.has(item))
        this.invalidLetterPatterns.set(item, new RegExp(`[^${item.alphabet.replace(/[-\\\]^]/g, "\\$&")}]`));
      if (this.invalidLetterPatterns.get(item)?.test(text)) return undefined;
      return text.length >= lower && text.length <= upper ? text : undefined;
    }
    const value = text.length > 2 * MAX_DIGITS ? undefined : parseNumber(text, item.decimals);
    return value !== undefined && value >= lower && value <= upper ? value : undefined;
  }

  private describeMissingWord(): string {
    if (this.linesRead > this.lines.length) return "the end of the input";
    return this.words.length > 0 ? "the end of the line" : "a blank line";
  }

  private failAt({ name, index }: Item, position: number | undefined, reason: string): never {
    const subscript = position === undefined ? "" : `[${index ? this.env[index.slot] : position + 1}]`;
    this.fail(name ? `${name}${subscript}: ${reason}` : reason);
  }

  private repeat(repeat: Repeat): RepeatNode {
    const [lower, upper] = [repeat.lower.evaluate(this.env), repeat.upper.evaluate(this.env)];
    if (upper < 0n) this.fail(`expected a count of 0 or more, found ${upper}`);
    for (const sum of repeat.sums) this.startSum(sum);
    const checker = repeat.isDistinct || repeat.graph ? new IterationChecker(repeat, this.env) : undefined;
    const iterations = this.iterations(repeat, lower, upper, checker);
    if (Array.isArray(repeat.until)) this.linesRead++;
    const error = checker?.finish();
    if (error) this.fail(error);
    for (const sum of repeat.sums) this.checkSum(sum);
    return { repeat, iterations };
  }

  private iterations(repeat: Repeat, lower: bigint, upper: bigint, checker?: IterationChecker): Block[] {
    const { until, isSorted, isDistinct } = repeat;
    const { keepsIterations } = this;
    const iterations: Block[] = [];
    let previous: Block | undefined;
    let count = 0;
    // Iterations are compared by all their values, so the repeats inside them must keep theirs.
    this.keepsIterations ||= isSorted || isDistinct;
    for (const maxCount = Number(upper); until ? !this.isAtEndOf(until) : count < maxCount; count++) {
      const line = this.linesRead + 1;
      if (count >= maxCount)
        this.fail(`expected ${describeEnd(until)} after at most ${upper} iterations, found more`, line);
      const iteration = this.iteration(repeat);
      if (isSorted && previous && compareIterations(previous, iteration) > 0)
        this.fail("expected sorted iterations, found one after a greater one", line);
      const error = checker?.add(iteration);
      if (error) this.fail(error, line);
      previous = iteration;
      if (keepsIterations) iterations.push(iteration);
    }
    this.keepsIterations = keepsIterations;
    const endLine = this.linesRead + 1;
    if (count < lower)
      this.fail(`expected at least ${lower} iterations before ${describeEnd(until)}, found ${count}`, endLine);
    return iterations;
  }

  /** Iterations that read nothing are limited, because they could go on forever. */
  private iteration({ body, until, line }: Repeat): Block {
    const start = this.linesRead;
    const iteration = this.block(body);
    const isEmpty = this.linesRead === start || start >= this.lines.length;
    if (isEmpty && (until || ++this.emptyIterations > MAX_EMPTY_ITERATIONS))
      throw new FormatError(this.format.file, line, "the iterations of this repeat read nothing");
    return iteration;
  }

  private isAtEndOf(until: "eof" | string[]): boolean {
    if (until === "eof") return this.linesRead >= this.contentLines;
    if (this.linesRead >= this.contentLines && until.length > 0)
      this.fail(`expected ${describeEnd(until)}, found the end of the input`, this.linesRead + 1);
    const words = wordsOf(this.lines[this.linesRead] ?? "");
    return words.length === until.length && words.every((word, index) => word === until[index]);
  }

  private startSum(sum: Sum): void {
    this.remaining.set(sum, sum.limit.evaluate(this.env));
    this.exceededAt.delete(sum);
  }

  private addToSums({ terms }: Item): void {
    for (const { sum, term } of terms) {
      const remaining = (this.remaining.get(sum) ?? 0n) - term.evaluate(this.env);
      this.remaining.set(sum, remaining);
      if (remaining < 0n && !this.exceededAt.has(sum)) this.exceededAt.set(sum, this.linesRead);
    }
  }

  private checkSum(sum: Sum): void {
    const remaining = this.remaining.get(sum) ?? 0n;
    if (remaining >= 0n) return;
    const total = sum.limit.evaluate(this.env) - remaining;
    this.fail(`expected ${sum.text}, found a sum of ${total}`, this.exceededAt.get(sum));
  }

  /** Reads the first alternative that matches. If none matches, the error comes from the one that read the most. */
  private either({ alternatives }: Either): Block {
    const { linesRead, keepsIterations } = this;
    const [firstWord] = wordsOf(this.lines[linesRead] ?? "");
    let furthest: InputMismatch | undefined;
    for (const alternative of alternatives) {
      if (firstWordsOf(alternative)?.includes(firstWord) === false) continue;
      const savedSums = this.remaining.size > 0 && ([new Map(this.remaining), new Map(this.exceededAt)] as const);
      try {
        return this.block(alternative);
      } catch (error) {
        if (!(error instanceof InputMismatch)) throw error;
        if (!furthest || (error.line - furthest.line || error.wordsRead - furthest.wordsRead) > 0) furthest = error;
        [this.linesRead, this.keepsIterations] = [linesRead, keepsIterations];
        if (savedSums) [this.remaining, this.exceededAt] = savedSums;
      }
    }
    const expected = alternatives.flatMap((alternative) => firstWordsOf(alternative) ?? []).map(quote);
    const missing = linesRead >= this.lines.length ? "the end of the input" : "a blank line";
    const reason = `expected ${expected.join(" or ")}, found ${firstWord ? quote(firstWord) : missing}`;
    throw furthest ?? new InputMismatch(linesRead + 1, 0, reason);
  }
}

/** Returns the words that an alternative can start with, if the format lists them. */
function firstWordsOf([first]: Statement[]): string[] | undefined {
  return first.kind === "line" && !first.items[0]?.count ? first.items[0]?.choices : undefined;
}

function parseNumber(text: string, decimals: number): bigint | undefined {
  if (decimals === 0) return INTEGER.test(text) ? BigInt(text.length < 16 ? Number(text) : text) : undefined;
  const [, integer, fraction = ""] = text.match(DECIMAL) ?? [];
  return integer && fraction.length <= decimals ? BigInt(integer + fraction.padEnd(decimals, "0")) : undefined;
}

function describeItem({ choices, alphabet, decimals }: Item, lower: bigint, upper: bigint): string {
  if (choices) return choices.map(quote).join(" or ");
  const [from, to] = [formatValue(lower, decimals), formatValue(upper, decimals)];
  const range = lower === upper ? from : `${from} to ${to}`;
  if (alphabet) return `${range} of the characters ${quote(alphabet)}`;
  if (lower === upper) return range;
  return decimals > 0 ? `a decimal from ${range}, with at most ${decimals} places` : `an integer from ${range}`;
}

function describeEnd(until: Repeat["until"] = "eof"): string {
  if (until === "eof") return "the end of the input";
  return until.length === 0 ? "a blank line" : `the line ${quote(until.join(" "))}`;
}
