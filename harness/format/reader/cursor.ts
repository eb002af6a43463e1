import { withLineFeeds } from "../../system/text.ts";

/** This is not an Error, because `either` throws one for each wrong alternative, and stack traces are slow. */
export class InputMismatch {
  constructor(
    readonly line: number,
    /** How many words of that line were valid. */
    readonly wordsRead: number,
    readonly reason: string,
  ) {}
}

export function quote(text: string): string {
  const shortened = text.length > 30 ? `${text.slice(0, 30)}...` : text;
  return `"${shortened}"`;
}

export const wordsOf = (line: string): string[] => line.match(/[^ \t]+/g) ?? [];

/** Removes a byte-order mark, and turns every kind of line end into LF. */
export const normalizeInput = (text: string): string => withLineFeeds(text.replace(/^\ufeff/, ""));

const isSpace = (code: number): boolean => code === 32 || code === 9;

/** Moves through the lines and words of an input. It splits nothing in advance, so a large input needs no more memory. */
export class Cursor {
  linesRead = 0;
  /** The index of the line break after the current line. */
  lineEnd = -1;
  private wordsRead = 0;
  private position = 0;
  private readonly text: string;
  /** Only blank lines come after this index. */
  private readonly contentEnd: number;

  constructor(text: string) {
    this.text = normalizeInput(text);
    let end = this.text.length;
    while (end > 0 && " \t\n".includes(this.text[end - 1])) end--;
    this.contentEnd = end;
  }

  get hasLinesLeft(): boolean {
    return this.lineEnd + 1 < this.text.length;
  }

  get hasContentLeft(): boolean {
    return this.lineEnd < this.contentEnd && this.contentEnd > 0;
  }

  /** Past the end of the input, every line is blank. */
  startLine(): void {
    this.position = this.lineEnd + 1;
    this.lineEnd = this.endOfLineAt(this.position);
    this.linesRead++;
    this.wordsRead = 0;
    this.skipSpaces();
  }

  peekLine(): string {
    return this.text.slice(this.lineEnd + 1, this.endOfLineAt(this.lineEnd + 1));
  }

  /** At the end of the line, the word is empty. */
  peekWord(): string {
    const { text, position, lineEnd } = this;
    let end = position;
    while (end < lineEnd && !isSpace(text.charCodeAt(end))) end++;
    return text.slice(position, end);
  }

  peekRestOfLine(): string {
    return this.text.slice(this.position, this.lineEnd).trim();
  }

  /** Moves past a text that was just peeked. */
  skip(text: string): void {
    this.position += text.length;
    this.wordsRead++;
    this.skipSpaces();
  }

  describeWord(word: string): string {
    if (word) return quote(word);
    if (this.wordsRead > 0) return "the end of the line";
    return this.position >= this.text.length ? "the end of the input" : "a blank line";
  }

  fail(reason: string, line = this.linesRead): never {
    throw new InputMismatch(Math.max(1, line), this.wordsRead, reason);
  }

  private endOfLineAt(start: number): number {
    const end = this.text.indexOf("\n", start);
    return end >= 0 ? end : Math.max(start, this.text.length);
  }

  private skipSpaces(): void {
    while (this.position < this.lineEnd && isSpace(this.text.charCodeAt(this.position))) this.position++;
  }
}
