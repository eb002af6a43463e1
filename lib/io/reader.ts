import { InputError, wrongType } from "../errors.ts";
import { Token } from "../token.ts";
import { isLineBreak, type Source } from "./encoding.ts";
import { Byte, batchOf, Lines } from "./lines.ts";

/**
 * A `Reader` reads items that are separated by whitespace, as `cin` does, or line by line after a call of `line()`.
 * Each reading method takes `what`, a name for the item such as "a phone number". If the input has something else
 * there, the method throws an error that names the line.
 */
export class Reader {
  readonly #lines: Lines;
  /** The current batch ends in a line break, so a loop over an item's bytes needs no bounds check. */
  #bytes = batchOf([]);
  #view: DataView = new DataView(this.#bytes.buffer);
  #at = 0;
  #lineNumber = 1;
  /** @internal The line number of the last item read, or 0 before the first item. */
  itemLine = 0;
  /** These count the items that `line()` asked for: how many in all, and how many are not read yet. */
  #itemsInLine = 0;
  #itemsLeft = 0;
  #warnOfBlankLine = false;
  /**
   * The search for an item skips whitespace, but a later `rawLine` may have to return that whitespace. It starts at
   * `#itemEnd` in the current batch. If the search also left earlier batches, `#passed` holds their skipped parts,
   * which come first. `#passedAfter` is the line number of the item that those parts follow.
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

  /** Returns the next word, which must have only digits. Its leading zeros are kept. */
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

  /** Returns the rest of the line, or else the next line that is not blank, without the whitespace around it. */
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

  /** Returns the next `count` integers. */
  integers(count: number, what: string): number[] {
    checkCount(count);
    const values: number[] = [];
    while (values.length < count) values.push(this.integer(what));
    return values;
  }

  /** Returns the next word as a string. */
  string(what: string): string {
    return String(this.word(what));
  }

  /** Returns the next integer, which may be of any size. */
  bigint(what: string): bigint {
    return BigInt(this.#wordThat((word) => /^[-+]?\d+$/.test(word), what, "a whole number"));
  }

  /** Returns the next `count` integers, which may be of any size. */
  bigints(count: number, what: string): bigint[] {
    checkCount(count);
    const values: bigint[] = [];
    while (values.length < count) values.push(this.bigint(what));
    return values;
  }

  /** Returns the next decimal number, such as -1.5, 2 or 1e-9. */
  decimal(what: string): number {
    return Number(
      this.#wordThat((word) => /^[-+.\de]+$/i.test(word) && Number.isFinite(Number(word)), what, "a decimal number"),
    );
  }

  /**
   * Returns the next line without its line break, or undefined at the end of the input. A blank line is returned too,
   * and indentation is kept. If the line of the last item read has more items, the call returns those instead.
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

  /** Returns the next integer, which must be 0 or more. */
  count(what: string): number {
    return this.integer(what, 0);
  }

  /** Returns the choice that matches the next word, ignoring letter case. The choices must be ASCII. */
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

  /** Returns whether any item is left in the input. */
  hasMore(): boolean {
    if (!this.#skipBlanks()) return false;
    if (this.#warnOfBlankLine && this.#isAfterBlankLine()) {
      this.#warnOfBlankLine = false;
      this.#warn(`warning: line ${this.itemLine + 1}: skipped a blank line inside the last section`);
    }
    return true;
  }

  /** Returns whether an item is left before the next blank line. */
  hasMoreInSection(): boolean {
    return this.#skipBlanks() && !this.#isAfterBlankLine();
  }

  /**
   * Requires at least one blank line here, and an item after it. If another blank line comes between later items,
   * `hasMore` warns about it once.
   */
  nextSection(before: string, after: string): void {
    if (this.itemLine === 0) this.#startItem(before);
    if (!this.#skipBlanks() || !this.#isAfterBlankLine()) {
      this.refuse(after, `no blank line between ${before} and ${after}`);
    }
    this.itemLine = this.#lineNumber - 1;
    this.#itemEnd = this.#at;
    this.#warnOfBlankLine = true;
  }

  /** Refuses the input for a reason that the solution has found. The error names the line of the last item read. */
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

  /**
   * Moves to the next item, and returns false if there is none. The fast path handles the usual cases, in which the
   * item starts here or after one line feed.
   */
  #skipBlanks(): boolean {
    const view = this.#view;
    const at = this.#at;
    if (view.getUint8(at) > Byte.Space) return true;
    if (view.getUint8(at) !== Byte.LineFeed || view.getUint8(at + 1) <= Byte.Space) return this.#skipManyBlanks();
    this.#at++;
    this.#lineNumber++;
    return true;
  }

  /** This is the slow path of `#skipBlanks`. Control characters such as Ctrl-Z count as whitespace too. */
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

  /** Moves to the next item on this line, and returns false if there is none. */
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

/**
 * Returns whether all four bytes of an int are digits. The digits are 0x30 to 0x39, so they are the only bytes whose
 * high four bits equal 3 both before and after adding 6.
 */
function areDigits(four: number): boolean {
  return (four & 0xf0f0f0f0) === 0x30303030 && ((four + 0x06060606) & 0xf0f0f0f0) === 0x30303030;
}

function toLower(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte;
}
