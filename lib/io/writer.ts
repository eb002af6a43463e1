import { wrongType } from "../errors.ts";
import type { Token } from "../token.ts";
import { Byte } from "./lines.ts";

export type Printable = string | number | bigint | Token;

enum Room {
  Buffer = 1 << 16,
  /** A text of up to this length is copied by a loop, which is faster than a call into Node. */
  Short = 32,
  Full = Buffer - Short - 1,
}

/** A `Writer` collects the output in a buffer, and writes it in large pieces. */
export class Writer {
  readonly #buffer = Buffer.allocUnsafeSlow(Room.Buffer);
  /** Between calls, the buffer always has room for a short text and its line break. */
  #length = 0;
  readonly #sink: (bytes: Uint8Array) => void;

  /** @internal */
  constructor(sink: (bytes: Uint8Array) => void) {
    this.#sink = sink;
  }

  write(value: Printable): void {
    if (typeof value === "number" && value === (value & 0x7fffffff)) this.#appendDigits(value);
    else this.#append(String(value));
    if (this.#length >= Room.Full) this.flush();
  }

  /** Writes the values on one line, separated by spaces. An array is written as its items. */
  line(...values: (Printable | ArrayLike<Printable> | undefined)[]): void {
    const first = values[0] === undefined ? "" : values[0];
    if (values.length <= 1 && typeof first !== "object") this.write(first);
    else this.#writeAll(values);
    this.#buffer[this.#length++] = Byte.LineFeed;
  }

  /** Writes out the buffer. `solve` calls this before it waits for input, and when the solution ends. */
  flush(): void {
    const length = this.#length;
    this.#length = 0;
    if (length > 0) this.#sink(this.#buffer.subarray(0, length));
  }

  #writeAll(values: unknown[]): void {
    let separator = "";
    for (const value of values) {
      for (const item of Array.isArray(value) || ArrayBuffer.isView(value)
        ? (value as Printable[])
        : [value as Printable]) {
        if (item === undefined || Array.isArray(item)) throw wrongType("a string, a number or a token to print", item);
        this.write(separator);
        this.write(item);
        separator = " ";
      }
    }
  }

  /** Appends a whole number from 0 to 2³¹ − 1 without making a string, because most answers are such numbers. */
  #appendDigits(value: number): void {
    if (value >= 10) this.#appendDigits((value / 10) | 0);
    this.#buffer[this.#length++] = Byte.Zero + (value % 10);
  }

  #append(text: string): void {
    const buffer = this.#buffer;
    const start = this.#length;
    if (text.length <= Room.Short) {
      let index = 0;
      for (; index < text.length && text.charCodeAt(index) < 0x80; index++)
        buffer[start + index] = text.charCodeAt(index);
      if (index === text.length) {
        this.#length += index;
        return;
      }
    }
    const mostBytes = 3 * text.length;
    if (start + mostBytes > Room.Buffer) this.flush();
    if (mostBytes > Room.Buffer) this.#sink(Buffer.from(text));
    else this.#length += buffer.write(text, this.#length);
  }
}
