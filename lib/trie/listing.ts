import { Branch, findSlot, forEachChild } from "./branch.ts";
import { commonLength, endOf, entriesOf, firstEntry, suffixLength, suffixStart } from "./bucket.ts";
import { type Heap, Reserved } from "./heap.ts";
import { bucketOf, isBranch } from "./link.ts";
import type { Search } from "./search.ts";

const NOT_ASCII = /[\x80-\xff]/;

/**
 * Returns the words that start with `prefix`, in code point order, as one array for each block. `found` must be the
 * search for that prefix. A path is a Latin-1 string with one character for each byte, so paths are cheap to join, and
 * they compare in code point order.
 */
export function listWords(heap: Heap, found: Search, prefix: string): Iterable<string[]> {
  if (found.extensions === 0) return [];
  const path = Buffer.from(prefix).toString("latin1", 0, found.stop + 1);
  if (found.bucket === 0) return wordsBelow(heap, found.branch, path);
  return [wordsIn(heap, found.bucket, path).filter((word) => word.startsWith(prefix))];
}

function* wordsBelow(heap: Heap, top: number, topPath: string): Generator<string[], void> {
  const { ints } = heap;
  const stack = [{ block: top, path: topPath }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { block, path } = next;
    if (!isBranch(block)) {
      yield wordsIn(heap, bucketOf(block), path);
    } else {
      if (ints[block + Branch.Ends] > 0) yield [decode(path)];
      forEachChild(ints, block, (block, byte) => stack.push({ block, path: path + String.fromCharCode(byte) }));
    }
  }
}

function wordsIn({ ints, view, bytes }: Heap, bucket: number, path: string): string[] {
  const first = firstEntry(bucket);
  const last = endOf(ints, bucket);
  const text = bytes.toString("latin1", first, last);

  // The suffixes are sorted by insertion sort, which is faster than the built-in sort for so few items.
  const words: string[] = [];
  for (let next = first; next < last; ) {
    const start = suffixStart(view, next);
    next = start + suffixLength(view, next);
    const suffix = text.slice(start - first, next - first);
    let at = words.push(suffix) - 1;
    for (; at > 0 && words[at - 1] > suffix; at--) words[at] = words[at - 1];
    words[at] = suffix;
  }

  // Repeats are dropped, and each remaining suffix is joined to the path to make a whole word.
  let kept = 0;
  let previous: string | undefined;
  for (const suffix of words) {
    if (suffix !== previous) words[kept++] = path + suffix;
    previous = suffix;
  }
  if (kept < words.length) words.length = kept;
  return NOT_ASCII.test(text) || NOT_ASCII.test(path) ? words.map(decode) : words;
}

function decode(path: string): string {
  return Buffer.from(path, "latin1").toString();
}

/**
 * Returns the lengths in bytes of the stored words that are prefixes of the first `end` bytes of `text`, the shortest
 * first.
 */
export function prefixLengths(heap: Heap, text: DataView, end: number): number[] {
  const { ints, view } = heap;
  const lengths: number[] = [];
  let block = ints[Reserved.Root];
  let at = 0;
  for (; isBranch(block); at++) {
    if (ints[block + Branch.Ends] > 0) lengths.push(at);
    block = at < end ? ints[findSlot(ints, block, text.getUint8(at))] : 0;
  }
  const inBucket = new Set<number>();
  for (const entry of entriesOf(heap, bucketOf(block))) {
    const length = suffixLength(view, entry);
    const isPrefix = length <= end - at && commonLength(view, suffixStart(view, entry), text, at, length) === length;
    if (isPrefix) inBucket.add(at + length);
  }
  return lengths.concat([...inBucket].sort((a, b) => a - b));
}
