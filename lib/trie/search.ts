import type { Token } from "../token.ts";
import { Branch, findSlot } from "./branch.ts";
import { commonLength, countOf, endOf, equalBytes, firstEntry, suffixLength, suffixStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";

/** A `Search` follows a word down the trie. Queries read its results, and removals use the place where it stopped. */
export class Search {
  /**
   * `branch` is the last branch on the word's path. `stop` is the offset of the byte that chooses a slot in that
   * branch, or the offset of the word's end if the word ends there.
   */
  branch = 0;
  stop = 0;
  /** `bucket` is the bucket in that slot, and `entry` is an entry of the word in it. Each is 0 if there is none. */
  bucket = 0;
  entry = 0;
  /** `count` is how many times the word is stored, and `extensions` is how many stored words have it as a prefix. */
  count = 0;
  extensions = 0;
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  run({ view: word, start, end }: Token): this {
    const { ints, view } = this.#heap;

    // The walk goes down one branch for each byte.
    let branch = 0;
    let block = ints[Reserved.Root];
    let from = start;
    for (; isBranch(block); from++) {
      branch = block;
      block = from < end ? ints[findSlot(ints, branch, word.getUint8(from))] : 0;
    }

    // The scan of the bucket uses bit masks instead of `if`, because the processor cannot predict which suffixes match.
    const bucket = bucketOf(block);
    const length = end - from;
    const head = word.getInt32(from);
    let extensions = 0;
    let count = 0;
    let own = 0;
    for (let entry = firstEntry(bucket), last = endOf(ints, bucket); entry < last; ) {
      const suffix = suffixStart(view, entry);
      const stored = suffixLength(view, entry);
      let common = equalBytes(head, view.getInt32(suffix));
      if (length > 4 && common === 4 && stored >= length) common = commonLength(view, suffix, word, from, length);
      const isExtension = atLeast(common, length) & atLeast(stored, length);
      const isEqual = isExtension & atLeast(length, stored);
      const times = countOf(view, entry);
      extensions += times & isExtension;
      count += times & isEqual;
      own = choose(isEqual, entry, own);
      entry = suffix + stored;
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

/**
 * Returns a bit mask of all ones if `a >= b`, and of all zeros otherwise. An `&` with the mask keeps a number or makes
 * it 0, without a conditional jump.
 */
function atLeast(a: number, b: number): number {
  return ~(a - b) >> 31;
}

function choose(mask: number, ifSet: number, otherwise: number): number {
  return (ifSet & mask) | (otherwise & ~mask);
}
