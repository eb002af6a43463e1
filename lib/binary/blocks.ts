import { grown } from "../typed-arrays.ts";

/**
 * This allocator keeps blocks of equal length in one Int32Array, and reuses freed blocks through a free list. A block's
 * number is the index of its first int, and is never 0.
 */
export class Blocks {
  ints: Int32Array<ArrayBuffer>;
  readonly #length: number;
  #top: number;
  readonly #freeList: number[] = [];

  constructor(length: number) {
    this.#length = length;
    this.#top = length;
    this.ints = new Int32Array(2 * length);
  }

  /** Returns the number of an unused block. The call may replace `ints` with a larger array. */
  allocate(): number {
    if (this.#freeList.length > 0) return this.#freeList.pop() as number;
    this.#top += this.#length;
    this.ints = grown(this.ints, this.#top);
    return this.#top - this.#length;
  }

  free(block: number): void {
    this.#freeList.push(block);
  }
}
