import { FormatError } from "../format.ts";

export const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;

/** Reads one line of a format from left to right. Every pattern must have the sticky flag, `y`. */
export class Scanner {
  position = 0;

  constructor(
    readonly text: string,
    readonly file: string,
    readonly line: number,
  ) {}

  get isAtEnd(): boolean {
    return this.text.slice(this.position).trim() === "";
  }

  /** Moves past the pattern if it comes next, and returns the match. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text) ?? undefined;
    this.position += match?.[0].length ?? 0;
    return match;
  }

  expect(pattern: RegExp, expected: string): RegExpExecArray {
    const match = this.take(pattern);
    if (!match) this.unexpected(expected);
    return match;
  }

  expectEnd(expected = "the end of the line"): void {
    this.take(/\s*/y);
    if (!this.isAtEnd) this.unexpected(expected);
  }

  unexpected(expected: string): never {
    const rest = this.text.slice(this.position).trimEnd();
    const [word] = rest.match(/^\s*\S{0,20}/u) ?? [""];
    // A full-width colon or a curly quote looks like the ASCII character, so the message gives its code point.
    const nonAscii = word.match(/[^\p{L}\p{N} -~]|[\uff00-\uffef]/u)?.[0];
    const code = nonAscii?.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    let found = `"${word}"`;
    if (rest === "") found = "the end of the line";
    else if (rest.startsWith(" ")) found = `a space before "${word.trim()}"`;
    const hint = nonAscii ? `; "${nonAscii}" is U+${code}, not an ASCII character` : "";
    this.fail(`expected ${expected}, found ${found}${hint}`);
  }

  /** For a text that is probably a guarantee of the statement, and not a typo. */
  unsupported(what: string): never {
    const advice = "Check such a guarantee in validate.py, validate.cpp or another validate.*";
    this.fail(`${what} is not part of the language. ${advice}`);
  }

  fail(reason: string): never {
    throw new FormatError(this.file, this.line, reason);
  }
}
