import { FormatError } from "./format.ts";

export const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;

/** Walks along one line of a format. Every pattern that it is given is sticky. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly file: string,
    readonly line: number,
  ) {}

  get isAtEnd(): boolean {
    return this.text.slice(this.at).trim() === "";
  }

  /** Moves past the pattern if it comes next, and gives the match. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.take(pattern) ?? this.unexpected(what);
  }

  expectEnd(what = "the end of the line"): void {
    this.take(/\s*/y);
    if (!this.isAtEnd) this.unexpected(what);
  }

  unexpected(what: string): never {
    const rest = this.text.slice(this.at).trimEnd();
    const [word] = rest.match(/^\s*\S{0,20}/u) ?? [""];
    // A full-width colon or a curly quote looks much like the one that was meant.
    const odd = word.match(/[^\p{L}\p{N} -~]|[\uff00-\uffef]/u)?.[0];
    const code = odd?.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    const found =
      rest === "" ? "the end of the line" : rest.startsWith(" ") ? `a space before "${word.trim()}"` : `"${word}"`;
    this.refuse(`expected ${what}, found ${found}${odd ? `; "${odd}" is U+${code}, not an ASCII sign` : ""}`);
  }

  refuse(cause: string): never {
    throw new FormatError(this.file, this.line, cause);
  }
}
