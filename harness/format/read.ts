// Reads an input according to its format. Validation is the same work, but does not keep the result.
import { ArithmeticError, COMPARISONS, catchArithmeticError } from "./arithmetic.ts";
import type { Block, Either, Env, Format, Item, Repeat, RepeatNode, Statement, Sum, Value, Where } from "./format.ts";
import { FormatError } from "./format.ts";
import { compareIterations, IterationChecker } from "./iterations.ts";
import { Cursor, InputMismatch, quote, wordsOf } from "./reader/cursor.ts";
import { LineReader } from "./reader/line.ts";
import { formatValue, writeInput } from "./write.ts";

export type ReadResult = { input: Block; error?: undefined } | { input?: undefined; error: string };

/** The tree of an input takes about 50 times its size in memory, and validation takes about 3 times its size. */
export const MAX_READ_BYTES = 32 * 2 ** 20;
export const MAX_VALIDATED_BYTES = 256 * 2 ** 20;

export function readInput(format: Format, text: string): ReadResult {
  return new Reader(format, text, true).read();
}

/** Returns the validation error, or undefined if the input is valid. It keeps only the values that a check needs. */
export function validateInput(format: Format, text: string): string | undefined {
  return new Reader(format, text, false).read().error;
}

/** Returns the text of an input that was edited, unless the edit has failed or has made the input illegal. */
export function legalText(format: Format, input?: Block): string | undefined {
  if (!input) return undefined;
  const text = writeInput(input);
  const error = validateInput(format, text);
  return error ? undefined : text;
}

const MAX_EMPTY_ITERATIONS = 1_000_000;

class Reader {
  private readonly cursor: Cursor;
  private readonly lines: LineReader;
  private readonly env: Env = [];
  /** Each sum's limit minus its terms so far. To exceed it is no error yet, since later terms may be negative. */
  private sums = new Map<Sum, { remaining: bigint; exceededAtLine?: number }>();
  private emptyIterations = 0;

  constructor(
    private readonly format: Format,
    text: string,
    private keepsValues: boolean,
  ) {
    this.cursor = new Cursor(text);
    this.lines = new LineReader(this.cursor, this.env, (item) => this.addToSums(item));
  }

  read(): ReadResult {
    const { cursor } = this;
    try {
      const input = this.block(this.format.body);
      while (cursor.hasContentLeft) {
        cursor.startLine();
        if (cursor.peekWord()) cursor.fail(`expected the end of the input, found ${quote(cursor.peekRestOfLine())}`);
      }
      return { input };
    } catch (error) {
      if (error instanceof InputMismatch) return { error: `line ${error.line}: ${error.reason}` };
      if (!(error instanceof ArithmeticError)) throw error;
      return { error: `line ${cursor.linesRead}: the format cannot be evaluated with these values: ${error.message}` };
    }
  }

  private block(body: Statement[]): Block {
    const block: Block = [];
    for (const statement of body) {
      if (statement.kind === "line") block.push(this.lines.read(statement, this.keepsValues));
      else if (statement.kind === "repeat") block.push(this.repeat(statement));
      else if (statement.kind === "either") block.push(...this.either(statement));
      else this.where(statement);
    }
    return block;
  }

  private where({ conditions, text }: Where): void {
    const { env } = this;
    const broken = conditions.find((condition) => !condition.evaluate(env));
    if (!broken) return;
    const values = broken.variables.map(({ name, slot, decimals, derivation }) => {
      const value = catchArithmeticError(() => derivation?.evaluate(env) ?? (env[slot] as Value), "nothing");
      return `${name} = ${formatValue(value, decimals).slice(0, 30)}`;
    });
    const found = [...new Set(values)].join(", ") || "that it is never true";
    this.cursor.fail(`expected ${text.replace(/^where\s*/, "")}, found ${found}`);
  }

  private repeat(repeat: Repeat): RepeatNode {
    const lower = repeat.lower.evaluate(this.env);
    const upper = repeat.upper.evaluate(this.env);
    if (upper < 0n) this.cursor.fail(`expected a count of 0 or more, found ${upper}`);
    for (const sum of repeat.sums) this.sums.set(sum, { remaining: sum.limit.evaluate(this.env) });
    const checker = repeat.isDistinct || repeat.graph ? new IterationChecker(repeat, this.env) : undefined;
    const iterations = this.iterations(repeat, lower, upper, checker);
    if (Array.isArray(repeat.until)) this.cursor.startLine();
    const error = checker?.finish();
    if (error) this.cursor.fail(error);
    for (const sum of repeat.sums) this.checkSum(sum);
    return { repeat, iterations };
  }

  private iterations(repeat: Repeat, lower: bigint, upper: bigint, checker?: IterationChecker): Block[] {
    const { until, isSorted, isDistinct } = repeat;
    const { cursor, keepsValues } = this;
    const iterations: Block[] = [];
    let previous: Block | undefined;
    let count = 0;
    // Iterations are compared by all their values, so the arrays and repeats inside them must keep theirs.
    this.keepsValues ||= isSorted || isDistinct;
    const maxCount = Number(upper);
    for (; ; count++) {
      const isAtEnd = until ? this.isAtEndOf(until) : count >= maxCount;
      if (isAtEnd) break;
      const line = cursor.linesRead + 1;
      if (count >= maxCount)
        cursor.fail(`expected ${describeEnd(until)} after at most ${upper} iterations, found more`, line);
      const iteration = this.iteration(repeat);
      if (isSorted && previous && compareIterations(previous, iteration) > 0)
        cursor.fail("expected sorted iterations, found one after a greater one", line);
      const error = checker?.add(iteration);
      if (error) cursor.fail(error, line);
      previous = iteration;
      if (keepsValues) iterations.push(iteration);
    }
    this.keepsValues = keepsValues;
    const next = cursor.linesRead + 1;
    if (count < lower)
      cursor.fail(`expected at least ${lower} iterations before ${describeEnd(until)}, found ${count}`, next);
    return iterations;
  }

  /** Iterations that read nothing are limited, because they could go on forever. */
  private iteration({ body, until, line }: Repeat): Block {
    const { linesRead, hasLinesLeft } = this.cursor;
    const iteration = this.block(body);
    const isEmpty = this.cursor.linesRead === linesRead || !hasLinesLeft;
    if (!isEmpty) return iteration;
    this.emptyIterations++;
    if (until || this.emptyIterations > MAX_EMPTY_ITERATIONS)
      throw new FormatError(this.format.file, line, "the iterations of this repeat read nothing");
    return iteration;
  }

  private isAtEndOf(until: "eof" | string[]): boolean {
    const { cursor } = this;
    if (until === "eof") return !cursor.hasContentLeft;
    if (!cursor.hasContentLeft && until.length > 0)
      cursor.fail(`expected ${describeEnd(until)}, found the end of the input`, cursor.linesRead + 1);
    const words = wordsOf(cursor.peekLine());
    return words.length === until.length && words.every((word, index) => word === until[index]);
  }

  private addToSums({ terms }: Item): void {
    for (const { sum, term } of terms) {
      let { remaining = 0n, exceededAtLine } = this.sums.get(sum) ?? {};
      remaining -= term.evaluate(this.env);
      if (remaining < 0n) exceededAtLine ??= this.cursor.linesRead;
      this.sums.set(sum, { remaining, exceededAtLine });
    }
  }

  private checkSum(sum: Sum): void {
    const { remaining = 0n, exceededAtLine } = this.sums.get(sum) ?? {};
    if (COMPARISONS[sum.relation](-remaining)) return;
    const total = sum.limit.evaluate(this.env) - remaining;
    this.cursor.fail(`expected ${sum.text}, found a sum of ${total}`, exceededAtLine);
  }

  /** Reads the first alternative that matches. If none matches, the error comes from the one that read the most. */
  private either({ alternatives }: Either): Block {
    const { cursor, keepsValues } = this;
    const { linesRead, lineEnd } = cursor;
    const firstWord = cursor.peekLine().match(/[^ \t]+/)?.[0] ?? "";
    let furthest: InputMismatch | undefined;
    for (const alternative of alternatives) {
      const firstWords = firstWordsOf(alternative);
      if (firstWords && !firstWords.includes(firstWord)) continue;
      const savedSums = this.sums.size > 0 ? new Map(this.sums) : this.sums;
      try {
        return this.block(alternative);
      } catch (error) {
        if (!(error instanceof InputMismatch)) throw error;
        if (!furthest || isFurther(error, furthest)) furthest = error;
        cursor.linesRead = linesRead;
        cursor.lineEnd = lineEnd;
        this.keepsValues = keepsValues;
        this.sums = savedSums;
      }
    }
    if (furthest) throw furthest;
    const expected = alternatives.flatMap((alternative) => firstWordsOf(alternative) ?? []).map(quote);
    const missing = cursor.hasLinesLeft ? "a blank line" : "the end of the input";
    const found = firstWord ? quote(firstWord) : missing;
    throw new InputMismatch(linesRead + 1, 0, `expected ${expected.join(" or ")}, found ${found}`);
  }
}

function isFurther(mismatch: InputMismatch, other: InputMismatch): boolean {
  if (mismatch.line !== other.line) return mismatch.line > other.line;
  return mismatch.wordsRead > other.wordsRead;
}

/** Returns the words that an alternative can start with, if the format lists them. */
function firstWordsOf([first]: Statement[]): string[] | undefined {
  if (first.kind !== "line" || first.items[0]?.count || first.items[1]?.isJoined) return undefined;
  return first.items[0]?.choices;
}

function describeEnd(until: Repeat["until"] = "eof"): string {
  if (until === "eof") return "the end of the input";
  return until.length === 0 ? "a blank line" : `the line ${quote(until.join(" "))}`;
}
