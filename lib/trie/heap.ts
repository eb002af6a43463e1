import { CapacityError } from "../errors.ts";

/** Sizes are in ints. */
enum Size {
  SmallestBlock = 16,
  FirstHeap = 64,
  /** Keeps every byte offset a 32-bit integer. */
  LargestHeap = 2 ** 29,
}

/** The system backs a page only once it is written, so spare room is cheap, while each outgrown copy is not. */
const GROWTH = 8;

/** The heap starts with an int that is always 0, the link to the root, and the first free block of each room. */
export enum Reserved {
  Root = 1,
  FreeLists = 2,
  End = 32,
}

/**
 * `malloc`, `realloc` and `free` inside one typed array. A block is known by its index, and its room is the power of
 * two that holds its size. A freed block waits in the list of its room, linked through its first int.
 */
export class Heap {
  /** Three views of one memory. Allocating may replace them all. */
  ints = new Int32Array(Size.FirstHeap);
  view = new DataView(this.ints.buffer);
  bytes = Buffer.from(this.ints.buffer);
  #top: number = Reserved.End;

  /** A block with arbitrary contents. */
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

  /** The block, or a copy of it if the new size needs other room. */
  resize(block: number, size: number, newSize: number): number {
    return orderOf(size) === orderOf(newSize) ? block : this.#move(block, size, newSize);
  }

  free(block: number, size: number): void {
    const list = Reserved.FreeLists + orderOf(size);
    this.ints[block] = this.ints[list];
    this.ints[list] = block;
  }

  /** Frees every block at once, and keeps the memory for the next ones. */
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

/** The room for `size` ints is 2 to this power. */
function orderOf(size: number): number {
  return 32 - Math.clz32((size - 1) | (Size.SmallestBlock - 1));
}
