import { Branch, findSlot, forEachChild } from "./branch.ts";
import { Bucket, commonLength, countOf, entriesOf, tailLength, tailStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";

type Entry = [word: string, count: number];

/**
 * The words in and below the block `top`, in order. `topPath` leads to it.
 * A path is a Latin-1 string, a character for each byte, so paths join cheaply and compare in code point order.
 */
export function* wordsBelow(heap: Heap, top: number, topPath: string): Generator<Entry, void> {
  const { ints, view, bytes } = heap;
  const stack: [block: number, path: string][] = [[top, topPath]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [block, path] = next;
    if (block > 0) {
      if (ints[block + Branch.Ends] > 0) yield [decode(path), ints[block + Branch.Ends]];
      forEachChild(ints, block, (child, byte) => stack.push([child, path + String.fromCharCode(byte)]));
      continue;
    }
    const first = -4 * block;
    const bucket = bytes.toString("latin1", first, first + ints[-block + Bucket.Used]);
    const tails = entriesOf(heap, -block).map((entry): Entry => {
      const start = tailStart(view, entry) - first;
      return [bucket.slice(start, start + tailLength(view, entry)), countOf(view, entry)];
    });
    for (const [tail, count] of tails.sort((a, b) => (a[0] < b[0] ? -1 : 1))) yield [decode(path + tail), count];
  }
}

function decode(path: string): string {
  return /[\x80-\xff]/.test(path) ? Buffer.from(path, "latin1").toString() : path;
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
