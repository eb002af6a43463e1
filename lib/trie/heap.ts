import { CapacityError } from "../errors.ts";

/** These sizes are counted in ints. */
enum Size {
  SmallestBlock = 16,
  FirstHeap = 64,
  /** This limit keeps every byte offset within a signed 32-bit integer. */
  LargestHeap = 2 ** 29,
}

/**
 * The heap grows by this large factor. Spare capacity is cheap, because the system provides a page only when it is
 * written, while every old copy of the array has already used real memory.
 */
const GROWTH = 8;

/**
 * The heap starts with an int that is always 0, the pointer to the root, and the head of the free list for each block
 * capacity.
 */
export enum Reserved {
  Root = 1,
  FreeLists = 2,
  End = 32,
}

/**
 * A `Heap` provides `malloc`, `realloc` and `free` inside one typed array. A block is identified by its index. Its
 * capacity is its size rounded up to a power of two, and is at least `Size.SmallestBlock`. A freed block goes on the
 * free list for its capacity, and its first int points to the next block in that list.
 */
export class Heap {
  /** These are three views of the same memory. An allocation may replace all of them. */
  ints = new Int32Array(Size.FirstHeap);
  view = new DataView(this.ints.buffer);
  bytes = Buffer.from(this.ints.buffer);
  #top: number = Reserved.End;

  /** Returns a block of at least `size` ints. Its contents are not initialised. */
  allocate(size: number): number {
    const order = orderOf(size);
    const reused = this.ints[Reserved.FreeLists + order];
    if (reused !== 0) {
      this.ints[Reserved.FreeLists + order] = this.ints[reused];
      return reused;
    }
    const block = this.#top;
    const top = block + (1 << order);
    if (top > this.ints.length) this.#grow(top);
    this.#top = top;
    return block;
  }

  /**
   * Returns the same block if the new size needs the same capacity. Otherwise it returns a copy, and frees the block.
   */
  resize(block: number, size: number, newSize: number): number {
    return orderOf(size) === orderOf(newSize) ? block : this.#move(block, size, newSize);
  }

  free(block: number, size: number): void {
    const list = Reserved.FreeLists + orderOf(size);
    this.ints[block] = this.ints[list];
    this.ints[list] = block;
  }

  /** Frees every block at once, and keeps the memory for later allocations. */
  clear(): void {
    this.ints.fill(0, 0, Reserved.End);
    this.#top = Reserved.End;
  }

  #move(block: number, size: number, newSize: number): number {
    const moved = this.allocate(newSize);
    const { ints } = this;
    for (let index = Math.min(size, newSize) - 1; index >= 0; index--) ints[moved + index] = ints[block + index];
    this.free(block, size);
    return moved;
  }

  #grow(top: number): void {
    if (top > Size.LargestHeap) throw new CapacityError("the trie is over its limit of 2 GiB");
    let length = this.ints.length;
    while (length < top) length *= GROWTH;
    const ints = new Int32Array(Math.min(length, Size.LargestHeap));
    ints.set(this.ints.subarray(0, this.#top));
    this.ints = ints;
    this.view = new DataView(ints.buffer);
    this.bytes = Buffer.from(ints.buffer);
  }
}

/** Returns the base-2 logarithm of the capacity of a block of `size` ints. */
function orderOf(size: number): number {
  return 32 - Math.clz32((size - 1) | (Size.SmallestBlock - 1));
}
