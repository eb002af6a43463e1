import { Branch, findSlot, forEachChild } from "./branch.ts";
import { Bucket, commonLength, countOf, entriesOf, tailLength, tailStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";

type Entry = [word: string, count: number];

/**
 * The words in and below the block `top`, in order, a block's at a time. `topPath` leads to it.
 * A path is a Latin-1 string, a character for each byte, so paths join cheaply and compare in code point order.
 */
export function* wordsBelow(heap: Heap, top: number, topPath: string): Generator<Entry[], void> {
  const { ints, view, bytes } = heap;
  const stack = [{ block: top, path: topPath }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { block, path } = next;
    const words: Entry[] = [];
    let tails = "";
    if (block > 0) {
      if (ints[block + Branch.Ends] > 0) words.push([path, ints[block + Branch.Ends]]);
      forEachChild(ints, block, (block, byte) => stack.push({ block, path: path + String.fromCharCode(byte) }));
    } else {
      const first = Bucket.HeaderBytes - 4 * block;
      tails = bytes.toString("latin1", first, ints[Bucket.Used - block] - 4 * block);
      for (const entry of entriesOf(heap, -block)) {
        const start = tailStart(view, entry) - first;
        words.push([path + tails.slice(start, start + tailLength(view, entry)), countOf(view, entry)]);
      }
      words.sort((a, b) => (a[0] < b[0] ? -1 : 1));
    }
    if (words.length > 0 && /[\x80-\xff]/.test(path + tails)) {
      for (const word of words) word[0] = Buffer.from(word[0], "latin1").toString();
    }
    yield words;
  }
}

/** The lengths in bytes of the stored words that start the `end` bytes of `text`, shortest first. */
export function prefixLengths(heap: Heap, text: DataView, end: number): number[] {
  const { ints, view } = heap;
  const lengths: number[] = [];
  let block = ints[Reserved.Root];
  let at = 0;
  for (; block > 0; at++) {
    if (ints[block + Branch.Ends] > 0) lengths.push(at);
    block = at < end ? ints[findSlot(ints, block, text.getUint8(at))] : 0;
  }
  const tails: number[] = [];
  for (const entry of block < 0 ? entriesOf(heap, -block) : []) {
    const length = tailLength(view, entry);
    if (length <= end - at && commonLength(view, tailStart(view, entry), text, at, length) === length)
      tails.push(length);
  }
  for (const length of tails.sort((a, b) => a - b)) lengths.push(at + length);
  return lengths;
}
