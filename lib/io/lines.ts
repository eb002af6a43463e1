import { InputError } from "../errors.ts";
import { PADDING } from "../token.ts";
import { inUtf8, isLineBreak, type Source, withPlainSpaces } from "./encoding.ts";

export enum Byte {
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Plus = 0x2b,
  Minus = 0x2d,
  Zero = 0x30,
  Nine = 0x39,
}

const MAX_LINE = 16 << 20;

/** This class cuts the input into batches of whole lines, so that no token is split between two batches. */
export class Lines {
  readonly #source: Source;
  /** These pieces are the start of a line whose line break has not been read yet. */
  #pending: Buffer[] = [];
  #pendingLength = 0;
  #afterReturn = false;
  #ended = false;

  constructor(source: Source) {
    this.#source = inUtf8(source);
  }

  /**
   * Returns the next batch of lines, which ends in a line break, or undefined at the end of the input. `lineNumber` is
   * the number of the batch's first line, for error messages. A batch never changes, so tokens can point into it.
   */
  next(lineNumber: number): Buffer | undefined {
    while (!this.#ended) {
      let bytes = this.#source();
      this.#ended = bytes.length === 0;
      if (this.#ended) bytes = Buffer.from(this.#pendingLength > 0 ? "\n" : "");
      if (this.#afterReturn && bytes[0] === Byte.LineFeed) bytes = bytes.subarray(1);
      this.#afterReturn = bytes[bytes.length - 1] === Byte.Return;

      let cut = bytes.length;
      while (cut > 0 && !isLineBreak(bytes[cut - 1])) cut--;
      if (this.#pendingLength + (cut > 0 ? bytes.findIndex(isLineBreak) : bytes.length) > MAX_LINE) {
        throw new InputError(`line ${lineNumber}: expected a line within the limit of 16 MiB, found a longer one`);
      }
      const batch = cut > 0 ? this.#completeWith(bytes.subarray(0, cut), lineNumber) : undefined;
      this.#pending.push(Buffer.from(bytes.subarray(cut)));
      this.#pendingLength += bytes.length - cut;
      if (batch) return batch;
    }
    return undefined;
  }

  #completeWith(bytes: Buffer, lineNumber: number): Buffer {
    const lines = batchOf([...this.#pending, bytes]);
    this.#pending = [];
    this.#pendingLength = 0;
    const plain = withPlainSpaces(lines, lineNumber);
    return plain === lines ? lines : batchOf([plain]);
  }
}

/** Returns the pieces joined in a new buffer, which is followed by `PADDING` readable bytes. */
export function batchOf(pieces: Buffer[]): Buffer {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = Buffer.allocUnsafeSlow(length + PADDING).fill(0, length);
  pieces.reduce((offset, piece) => offset + piece.copy(joined, offset), 0);
  return joined.subarray(0, length);
}
