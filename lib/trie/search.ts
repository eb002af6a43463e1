import type { Token } from "../token.ts";
import { Branch, findSlot } from "./branch.ts";
import { Bucket, commonLength, countOf, Filter, filterBit, tailLength, tailStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";

/** Follows a word down the trie. Every query reads what it found, and every change starts from where it stopped. */
export class Search {
  /** The link to the last branch on the word's path, and the index in the word of the first byte past that branch. */
  branchLink = 0;
  stop = 0;
  /** The branch's slot for that byte, or 0. It is empty or holds a bucket. */
  slot = 0;
  /** The word's own entry in that bucket, or 0. */
  entry = 0;
  /** How many times the word was stored, and how many stored words started with it, before any change. */
  count = 0;
  extensions = 0;
  /** Whether the word starts with a stored word. Only a search that asks for prefixes can tell. */
  startsWithStored = false;

  constructor(private readonly heap: Heap) {}

  /**
   * Also adds `change` to the counts of each branch on the way, which saves an insertion a second walk.
   * Both phases are in one function because V8 then compiles it once, instead of once into each caller.
   */
  run({ view: word, start, end }: Token, change: number, askForPrefixes = false): this {
    const { ints, view } = this.heap;

    // Down the branches, one for each byte.
    let slot: number = Reserved.Root;
    let branchLink = 0;
    let branch = 0;
    let endsOnPath = 0;
    let at = start - 1;
    for (let next = ints[slot]; next > 0; next = ints[slot]) {
      at++;
      branchLink = slot;
      branch = next;
      ints[branch + Branch.Passes] += change;
      endsOnPath |= ints[branch + Branch.Ends];
      slot = at < end ? findSlot(ints, branch, word.getUint8(at)) : Reserved.Nothing;
    }
    const passes = ints[branch + Branch.Passes] - change;
    const ends = ints[branch + Branch.Ends];
    const endsAtBranch = at === end;
    ints[branch + Branch.Ends] = ends + (endsAtBranch ? change : 0);
    let count = endsAtBranch ? ends : 0;
    let extensions = endsAtBranch ? passes : 0;
    let startsWithStored = endsOnPath !== 0;
    let ownEntry = 0;

    // Through the bucket, if its filter lets the rest of the word match anything.
    const bucket = 0 - ints[slot];
    const from = at + 1;
    const length = end - from;
    const bits = filterBit(word, from, length) | (askForPrefixes ? Filter.ShortTail : 0);
    if (bucket !== 0 && ((ints[bucket + Bucket.Filter] & bits) !== 0 || length < Filter.Bytes)) {
      const last = (bucket << 2) + ints[bucket + Bucket.Used];
      const head = word.getInt32(from);
      for (let next = (bucket << 2) + Bucket.HeaderBytes; next < last; ) {
        const entry = next;
        const tail = tailStart(view, entry);
        const entryLength = tailLength(view, entry);
        next = tail + entryLength;
        // Four bytes at once rule out most entries.
        const equal = Math.clz32(head ^ view.getInt32(tail)) >> 3;
        if (equal < 4 && equal < length && equal < entryLength) continue;

        const entryCount = countOf(view, entry);
        // biome-ignore lint/complexity/useMathMinMax: V8 compiles Math.min of these to floating point
        const common = commonLength(view, tail, word, from, length < entryLength ? length : entryLength);
        const isExtension = common === length;
        const isPrefix = common === entryLength;
        extensions += isExtension ? entryCount : 0;
        if (isPrefix) startsWithStored = true;
        if (isPrefix && isExtension) {
          count = entryCount;
          ownEntry = entry;
        }
      }
    }

    this.branchLink = branchLink;
    this.stop = at;
    this.slot = slot;
    this.entry = ownEntry;
    this.count = count;
    this.extensions = extensions;
    this.startsWithStored = startsWithStored;
    return this;
  }
}
