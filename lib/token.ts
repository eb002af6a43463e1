/** Words are compared four bytes at a time, so this many readable bytes must follow each. Their values do not matter. */
export const SLACK = 5;

/** A piece of the input, as UTF-8 bytes. It stays valid for as long as it is kept. */
export class Token {
  /** Keeps the published type from matching anything that has a `toString`. */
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
