import { InputError, wrongType } from "../errors.ts";
import { Token } from "../token.ts";
import { isLineBreak, type Source } from "./encoding.ts";
import { Byte, batchOf, Lines } from "./lines.ts";

/**
 * Reads items apart by blanks, as `cin` does, or line by line after `line()`. Each call takes `what`, a name for
 * the item such as "a phone number", and refuses anything else with an error that names the line.
 */
export class Reader {
  readonly #lines: Lines;
  /** The batch ends in a line break, which stops every loop over an item. */
  #bytes = batchOf([]);
  #view: DataView = new DataView(this.#bytes.buffer);
  #at = 0;
  #lineNumber = 1;
  /** @internal The line of the last item read, or 0. */
  itemLine = 0;
  /** Of the items that `line()` announced: how many there were, and how many are still to come. */
  #itemsInLine = 0;
  #itemsLeft = 0;
  #warnOfBlankLine = false;
  /**
   * Looking for an item passes over blanks, which `rawLine` may want yet. They start at `itemEnd`, or if earlier batches
   * were passed too, with what was left of those after the item in the line `passedAfter`.
   */
  #itemEnd = 0;
  #passed: Buffer[] = [];
  #passedAfter = 0;
  readonly #warn: (message: string) => void;

  /** @internal */
  constructor(source: Source, warn: (message: string) => void) {
    this.#warn = warn;
    this.#lines = new Lines(source);
  }

  /** Requires the next `items` items to be on one line, with nothing after them. */
  line(items = 1): this {
    this.#itemsInLine = this.#itemsLeft = items;
    return this;
  }

  word(what: string): Token {
    const start = this.#startItem(what);
    const bytes = this.#bytes;
    let end = start;
    while (bytes[end] > Byte.Space) end++;
    this.#endItem(end, what);
    return new Token(this.#view, start, end);
  }

  /** A word of digits, with its leading zeros. */
  digits(what: string): Token {
    const start = this.#startItem(what);
    const bytes = this.#bytes;
    let end = start;
    while (areDigits(this.#view.getInt32(end, true))) end += 4;
    while (isDigit(bytes[end])) end++;
    if (bytes[end] > Byte.Space) throw this.#unexpected(`${what} (digits only)`);
    this.#endItem(end, what);
    return new Token(this.#view, start, end);
  }

  /** The rest of the line, or else the next line that is not blank, without the blanks around it. */
  text(what: string): Token {
    const start = this.#startItem(what);
    const bytes = this.#bytes;
    let end = start;
    while (!isLineBreak(bytes[end])) end++;
    while (bytes[end - 1] <= Byte.Space) end--;
    this.#endItem(end, what);
    return new Token(this.#view, start, end);
  }

  integer(what: string, least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER): number {
    const start = this.#startItem(what);
    const bytes = this.#bytes;
    const negative = bytes[start] === Byte.Minus;
    const first = negative || bytes[start] === Byte.Plus ? start + 1 : start;
    let end = first;
    let value = 0;
    for (; isDigit(bytes[end]); end++) value = value * 10 + (bytes[end] - Byte.Zero);
    if (negative) value = 0 - value;
    if (end === first || bytes[end] > Byte.Space) throw this.#unexpected(`${what} (a whole number)`);
    if (value < least) throw this.#unexpected(`${what} (at least ${least})`);
    if (value > most) throw this.#unexpected(`${what} (at most ${most})`);
    this.#endItem(end, what);
    return value;
  }

  /** Reads the next `count` integers. */
  integers(count: number, what: string): number[] {
    checkCount(count);
    const values: number[] = [];
    while (values.length < count) values.push(this.integer(what));
    return values;
  }

  /** A word, as a string. */
  string(what: string): string {
    return String(this.word(what));
  }

  /** An integer of any size. */
  bigint(what: string): bigint {
    return BigInt(this.#wordThat((word) => /^[-+]?\d+$/.test(word), what, "a whole number"));
  }

  /** Reads the next `count` integers of any size. */
  bigints(count: number, what: string): bigint[] {
    checkCount(count);
    const values: bigint[] = [];
    while (values.length < count) values.push(this.bigint(what));
    return values;
  }

  /** Reads a number such as -1.5, 2 or 1e-9. */
  decimal(what: string): number {
    return Number(
      this.#wordThat((word) => /^[-+.\de]+$/i.test(word) && Number.isFinite(Number(word)), what, "a decimal number"),
    );
  }

  /**
   * The next line as it is, blank or indented, without its line end, or undefined at the end of the input.
   * If items are left on the line of the last one read, it gives those.
   */
  rawLine(): string | undefined {
    this.#returnToLastItem();
    if (this.#at < this.#bytes.length && this.itemLine === this.#lineNumber && !this.#skipSpaces())
      this.#passLineBreak();
    while (this.#at === this.#bytes.length) if (!this.#nextBatch()) return undefined;
    const start = this.#at;
    while (!isLineBreak(this.#bytes[this.#at])) this.#at++;
    const line = this.#bytes.toString("utf8", start, this.#at);
    this.#endItem(this.#at, "a line");
    // Windows ends a typed input with Ctrl-Z.
    return line === "\x1a" ? undefined : line.endsWith("\x1a") ? line.slice(0, -1) : line;
  }

  /** An integer of 0 or more. */
  count(what: string): number {
    return this.integer(what, 0);
  }

  /** One of `choices`, which are ASCII. Letter case does not count. */
  keyword<Choice extends string>(what: string, choices: readonly Choice[]): Choice {
    const start = this.#startItem(what);
    const bytes = this.#bytes;
    for (let index = 0; index < choices.length; index++) {
      const choice = choices[index];
      let same = 0;
      while (same < choice.length && toLower(bytes[start + same]) === toLower(choice.charCodeAt(same))) same++;
      if (same < choice.length || bytes[start + same] > Byte.Space) continue;
      this.#endItem(start + same, what);
      return choice;
    }
    throw this.#unexpected(`${what} (${choices.join(", ")})`);
  }

  /** Whether any item is left. */
  hasMore(): boolean {
    if (!this.#skipBlanks()) return false;
    if (this.#warnOfBlankLine && this.#isAfterBlankLine()) {
      this.#warnOfBlankLine = false;
      this.#warn(`warning: line ${this.itemLine + 1}: skipped a blank line inside the last section`);
    }
    return true;
  }

  /** Whether an item is left before the next blank line. */
  hasMoreInSection(): boolean {
    return this.#skipBlanks() && !this.#isAfterBlankLine();
  }

  /** Requires blank lines here, and an item after them. `hasMore` warns once of any later blank line. */
  nextSection(before: string, after: string): void {
    if (this.itemLine === 0) this.#startItem(before);
    if (!this.#skipBlanks() || !this.#isAfterBlankLine()) {
      this.refuse(after, `no blank line between ${before} and ${after}`);
    }
    this.itemLine = this.#lineNumber - 1;
    this.#itemEnd = this.#at;
    this.#warnOfBlankLine = true;
  }

  /** Refuses the input for a reason of the solution's own, at the line of the last item. */
  refuse(expected: string, found: string): never {
    this.#lineNumber = this.itemLine;
    throw this.#unexpected(expected, found);
  }

  /** @internal */
  warnOfLeftovers(): void {
    if (this.#skipBlanks())
      this.#warn(`warning: line ${this.#lineNumber}: ignored the input from ${this.#quoteWord()} on`);
  }

  #wordThat(fits: (word: string) => boolean, what: string, kind: string): string {
    const start = this.#startItem(what);
    let end = start;
    while (this.#bytes[end] > Byte.Space) end++;
    const word = this.#bytes.toString("latin1", start, end);
    if (!fits(word)) throw this.#unexpected(`${what} (${kind})`);
    this.#endItem(end, what);
    return word;
  }

  #returnToLastItem(): void {
    const hasPassedBatches = this.#passed.length > 0 && this.#passedAfter === this.itemLine;
    if (!hasPassedBatches && this.#at === this.#itemEnd) return;
    if (hasPassedBatches) this.#useBatch(batchOf([...this.#passed, this.#bytes]));
    this.#passed = [];
    this.#at = this.#itemEnd;
    this.#lineNumber = Math.max(1, this.itemLine);
  }

  #passLineBreak(): void {
    this.#at += this.#bytes[this.#at] === Byte.Return && this.#bytes[this.#at + 1] === Byte.LineFeed ? 2 : 1;
    this.#lineNumber++;
  }

  #startItem(what: string): number {
    if (this.#itemsLeft > 0 && this.#itemsLeft < this.#itemsInLine) {
      if (!this.#skipSpaces()) throw this.#unexpected(what, "the end of the line");
    } else if (!this.#skipBlanks()) {
      this.#lineNumber = this.itemLine + 1;
      throw this.#unexpected(what, this.itemLine === 0 ? "empty input" : "the end of the input");
    }
    return this.#at;
  }

  #endItem(end: number, what: string): void {
    this.#at = this.#itemEnd = end;
    this.itemLine = this.#lineNumber;
    if (this.#itemsLeft > 0 && --this.#itemsLeft === 0 && this.#bytes[end] !== Byte.LineFeed && this.#skipSpaces()) {
      throw this.#unexpected(`the end of the line after ${what}`);
    }
  }

  /** Moves to the next item, if there is one. Mostly it is here already, or just one line feed away. */
  #skipBlanks(): boolean {
    const view = this.#view;
    const at = this.#at;
    if (view.getUint8(at) > Byte.Space) return true;
    if (view.getUint8(at) !== Byte.LineFeed || view.getUint8(at + 1) <= Byte.Space) return this.#skipManyBlanks();
    this.#at++;
    this.#lineNumber++;
    return true;
  }

  /** Control characters such as Ctrl-Z are blanks too. */
  #skipManyBlanks(): boolean {
    do {
      const bytes = this.#bytes;
      for (let at = this.#at; at < bytes.length; at++) {
        const byte = bytes[at];
        if (byte > Byte.Space) {
          this.#at = at;
          return true;
        }
        if (byte === Byte.LineFeed) this.#lineNumber++;
        else if (byte === Byte.Return && this.#view.getUint8(at + 1) !== Byte.LineFeed) this.#lineNumber++;
      }
    } while (this.#nextBatch());
    return false;
  }

  /** Moves to the next item on this line, if there is one. */
  #skipSpaces(): boolean {
    const bytes = this.#bytes;
    while (bytes[this.#at] <= Byte.Space && !isLineBreak(bytes[this.#at])) this.#at++;
    return bytes[this.#at] > Byte.Space;
  }

  #nextBatch(): boolean {
    if (this.#passedAfter !== this.itemLine) this.#passed = [];
    this.#passedAfter = this.itemLine;
    if (this.#itemEnd < this.#bytes.length) this.#passed.push(this.#bytes.subarray(this.#itemEnd));
    const batch = this.#lines.next(this.#lineNumber);
    this.#useBatch(batch ?? batchOf([]));
    return batch !== undefined;
  }

  #useBatch(batch: Buffer): void {
    this.#bytes = batch;
    this.#view = new DataView(batch.buffer);
    this.#at = this.#itemEnd = 0;
  }

  #isAfterBlankLine(): boolean {
    return this.itemLine > 0 && this.#lineNumber > this.itemLine + 1;
  }

  #quoteWord(): string {
    const [word] = this.#bytes.toString("utf8", this.#at, this.#at + 200).split(/[^!-\uffff]/);
    const shown = word.length > 40 ? `${word.slice(0, 40)}...` : word;
    return `"${shown.replace(/\p{C}/gu, (hidden) => `\\u{${Number(hidden.codePointAt(0)).toString(16)}}`)}"`;
  }

  #unexpected(expected: string, found = this.#quoteWord()): InputError {
    return new InputError(`line ${this.#lineNumber}: expected ${expected}, found ${found}`);
  }
}

function checkCount(count: number): void {
  if (typeof count !== "number") throw wrongType("a count", count);
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`expected a count of 0 or more, got ${count}`);
}

function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

/** Of all bytes, only a digit starts with the hex digit 3 both as it is and after adding 6. */
function areDigits(four: number): boolean {
  return (four & 0xf0f0f0f0) === 0x30303030 && ((four + 0x06060606) & 0xf0f0f0f0) === 0x30303030;
}

function toLower(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
}
