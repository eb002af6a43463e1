import { grown } from "../typed-arrays.ts";

/** Blocks of equal length in one Int32Array. A block's number is the index of its first int, and is never 0. */
export class Blocks {
  ints: Int32Array<ArrayBuffer>;
  readonly #length: number;
  #top: number;
  readonly #free: number[] = [];

  constructor(length: number) {
    this.#length = length;
    this.#top = length;
    this.ints = new Int32Array(2 * length);
  }

  /** This may replace `ints` with a larger array. */
  allocate(): number {
    if (this.#free.length > 0) return this.#free.pop() as number;
    this.#top += this.#length;
    this.ints = grown(this.ints, this.#top);
    return this.#top - this.#length;
  }

  free(block: number): void {
    this.#free.push(block);
  }
}
