/**
 * Words are compared four bytes at a time, so this many readable bytes must follow each word. The values of those bytes
 * do not matter.
 */
export const PADDING = 5;

/** A token is a piece of the input, as UTF-8 bytes. It stays valid after the reader moves on. */
export class Token {
  /** Without this field, the published type would match any object that has a `toString` method. */
  declare protected readonly isToken: true;
  /** @internal */ declare readonly view: DataView;
  /** @internal */ declare readonly start: number;
  /** @internal */ declare end: number;

  /** @internal */
  constructor(view: DataView, start: number, end: number) {
    this.view = view;
    this.start = start;
    this.end = end;
  }

  toString(): string {
    return Buffer.from(this.view.buffer, this.start, this.end - this.start).toString();
  }
}
