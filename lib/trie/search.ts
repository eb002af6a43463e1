import type { Token } from "../token.ts";
import { Branch, findSlot } from "./branch.ts";
import { commonLength, countOf, endOf, equalBytes, firstEntry, tailLength, tailStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/** Follows a word down the trie. Every query reads what it found, and every removal starts from where it stopped. */
export class Search {
  /** The last branch on the word's path, and the index in the word of the first byte past that branch. */
  branch = 0;
  stop = 0;
  /** The bucket for that byte, and an entry of the word in it. Either may be 0. */
  bucket = 0;
  entry = 0;
  /** How many times the word is stored, and how many stored words start with it. */
  count = 0;
  extensions = 0;
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  run({ view: word, start, end }: Token): this {
    const { ints, view } = this.#heap;

    // Down the branches, one for each byte.
    let branch = 0;
    let block = ints[Reserved.Root];
    let from = start;
    for (; isBranch(block); from++) {
      branch = block;
      block = from < end ? ints[findSlot(ints, branch, word.getUint8(from))] : 0;
    }

    // Through the bucket. The tests are masks, because the processor cannot guess which tails match.
    const bucket = bucketOf(block);
    const length = end - from;
    const head = word.getInt32(from);
    let extensions = 0;
    let count = 0;
    let own = 0;
    for (let entry = firstEntry(bucket), last = endOf(ints, bucket); entry < last; ) {
      const tail = tailStart(view, entry);
      const stored = tailLength(view, entry);
      let common = equalBytes(head, view.getInt32(tail));
      if (length > 4 && common === 4 && stored >= length) common = commonLength(view, tail, word, from, length);
      const isExtension = atLeast(common, length) & atLeast(stored, length);
      const isEqual = isExtension & atLeast(length, stored);
      const times = countOf(view, entry);
      extensions += times & isExtension;
      count += times & isEqual;
      own = choose(isEqual, entry, own);
      entry = tail + stored;
    }

    const passes = ints[branch + Branch.Passes];
    const ends = ints[branch + Branch.Ends];
    this.branch = branch;
    this.stop = from - 1;
    this.bucket = bucket;
    this.entry = own;
    this.count = length < 0 ? ends : count;
    this.extensions = length < 0 ? passes : extensions;
    return this;
  }
}

/** A mask: all ones if `a >= b`, else all zeros. `&` with it keeps a number or makes it 0, with no jump. */
function atLeast(a: number, b: number): number {
  return ~(a - b) >> 31;
}

function choose(mask: number, ifSet: number, otherwise: number): number {
  return (ifSet & mask) | (otherwise & ~mask);
}
