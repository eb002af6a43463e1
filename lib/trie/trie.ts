import { CapacityError, wrongType } from "../errors.ts";
import { Token } from "../token.ts";
import { Branch, createBranch } from "./branch.ts";
import { commonLength, countOf, entriesOf, setCount, suffixLength, suffixStart } from "./bucket.ts";
import { describeWords } from "./describe.ts";
import { Heap, Reserved } from "./heap.ts";
import { insert } from "./insert.ts";
import { listWords, prefixLengths } from "./listing.ts";
import { wordAt, wordsBefore } from "./order.ts";
import { subtractCounts } from "./remove.ts";
import { Search } from "./search.ts";
import { type TrieNode, walkWords } from "./walk.ts";
import { toText, toToken, type Word } from "./word.ts";

const MOST_WORDS = 2 ** 31 - 1;

/**
 * A `Trie` is a multiset of words, stored as a burst trie (Heinz, Zobel and Williams, 2002). Near the root it has
 * branches, which are textbook nodes (branch.ts). Each small subtree is a bucket, which is a flat list of suffixes
 * (bucket.ts). A bucket that gets too large bursts: it is replaced by a branch over smaller buckets.
 *
 * To learn the basic idea, read node-trie.ts first. This is how a `Trie` holds banana, band, bee, acm and a:
 *
 *              passes ends  low span  'a'  'b'
 *   root     [   5  |  0  | 'a' | 2 |  o  |  o  ]                        a branch
 *                                      |     '--> [ anana | and | ee ]   a bucket: the suffixes after "b"
 *                                      '--------> [ cm | "" ]
 */
export class Trie {
  /** @internal */ readonly heap = new Heap();
  readonly #search = new Search(this.heap);
  /**
   * This counts the changes to the trie, so that an iterator that points into the heap can tell that it is out of date.
   */
  #version = 0;
  /** No stored word is longer than this many bytes. */
  #longest = 0;

  constructor(words: Iterable<Word> = []) {
    // `console.log` calls this function. As a method, its computed name would keep the class in every bundle.
    Object.defineProperty(this, Symbol.for("nodejs.util.inspect.custom"), {
      value: () => describeWords(this.size, this.entries()),
    });
    this.clear();
    for (const word of words) this.add(word);
  }

  /** Returns the number of stored words, repeats included. */
  get size(): number {
    const { ints } = this.heap;
    return ints[ints[Reserved.Root] + Branch.Passes];
  }

  add(word: Word, times = 1): void {
    if (!Number.isInteger(times) || times < 0) throw notACount("how many times to add it", times);
    this.#store(word, times, false);
  }

  /**
   * Adds the word and returns true. If the word is a prefix of a stored word, or a stored word is a prefix of it, the
   * call adds nothing and returns false. Equal words count as prefixes of each other.
   */
  addIfPrefixFree(word: Word): boolean {
    const conflict = this.#store(word, 1, true);
    if (conflict) this.delete(word);
    return !conflict;
  }

  count(word: Word): number {
    return this.#search.run(toToken(word)).count;
  }

  has(word: Word): boolean {
    return this.count(word) > 0;
  }

  /** Returns how many stored words start with `prefix`, repeats included. A word is its own prefix. */
  countPrefix(prefix: Word): number {
    return this.#search.run(toToken(prefix)).extensions;
  }

  hasPrefix(prefix: Word): boolean {
    return this.countPrefix(prefix) > 0;
  }

  /**
   * Returns the word at this index in code point order, counted from 0 and with repeats, or undefined if there is none.
   */
  at(index: number): string | undefined {
    if (typeof index !== "number") throw wrongType("an index", index);
    return Number.isInteger(index) && index >= 0 && index < this.size ? wordAt(this.heap, index) : undefined;
  }

  /** Returns how many stored words are less than `word`, repeats included. */
  rank(word: Word): number {
    return wordsBefore(this.heap, toToken(word));
  }

  /** Removes one occurrence of the word. Returns false if there is none. */
  delete(word: Word): boolean {
    const token = toToken(word);
    const { count, entry } = this.#search.run(token);
    if (count === 0) return false;
    if (entry !== 0) setCount(this.heap.view, entry, countOf(this.heap.view, entry) - 1);
    this.#subtractCounts(token, 1);
    return true;
  }

  /** Removes every word that starts with `prefix`, and returns how many it removed, repeats included. */
  deletePrefix(prefix: Word): number {
    const token = toToken(prefix);
    const { extensions, bucket, stop } = this.#search.run(token);
    if (extensions === 0) return 0;
    if (bucket !== 0) {
      const { view } = this.heap;
      const length = token.end - stop - 1;
      for (const entry of entriesOf(this.heap, bucket)) {
        const limit = Math.min(length, suffixLength(view, entry));
        if (commonLength(view, suffixStart(view, entry), token.view, stop + 1, limit) === length)
          setCount(view, entry, 0);
      }
    }
    this.#subtractCounts(token, extensions);
    return extensions;
  }

  /** Removes every word, and keeps the memory for the words that are added later. */
  clear(): void {
    this.heap.clear();
    createBranch(this.heap, Reserved.Root, 0, -1);
    this.#version++;
  }

  /**
   * Yields the distinct words that start with `prefix`, in code point order. It throws if the trie changes during the
   * iteration.
   */
  *words(prefix: Word = ""): Generator<string, void> {
    const version = this.#version;
    const text = toText(prefix);
    for (const words of listWords(this.heap, this.#search.run(toToken(text)), text)) {
      for (let index = 0; index < words.length; index++) {
        yield words[index];
        if (version !== this.#version) throw new Error("the trie was changed during iteration");
      }
    }
  }

  /**
   * Yields the same words as `words`, each with its count. It looks up each count separately, so that `words` does not
   * have to sort the counts together with the words.
   */
  *entries(prefix?: Word): Generator<[word: string, count: number], void> {
    for (const word of this.words(prefix)) yield [word, this.count(word)];
  }

  [Symbol.iterator](): Generator<string, void> {
    return this.words();
  }

  /** Returns the stored words that are prefixes of `text`, the shortest first. */
  prefixesOf(text: Word): string[] {
    const whole = toText(text);
    return this.prefixLengthsOf(whole).map((length) => whole.slice(0, length));
  }

  /** Returns the `length` of each word that `prefixesOf` returns, without building that list of words. */
  prefixLengthsOf(text: Word): number[] {
    const start = toText(text).slice(0, this.#longest);
    const { view, end } = toToken(start);
    const lengths = prefixLengths(this.heap, view, end);
    return end === start.length ? lengths : lengths.map((bytes) => String(new Token(view, 0, bytes)).length);
  }

  longestPrefixOf(text: Word): string | undefined {
    return this.prefixesOf(text).pop();
  }

  /** Returns the longest common prefix of all stored words, or "" if the trie is empty. */
  longestCommonPrefix(): string {
    const [first = ""] = this;
    return this.#longestSharedPrefix(first, this.size);
  }

  /**
   * Returns at most `limit` stored words that start with `text`, the most frequent first. If there are none, it uses
   * the longest prefix of `text` that has some. Words with equal counts come in code point order.
   *
   * It has to list all the completions, because a branch stores only the total count of its words, and that does not
   * tell whether one of them is frequent.
   */
  suggest(text: Word, limit: number): string[] {
    if (!(limit >= 0)) throw notACount("a limit", limit);
    const completions = [...this.entries(this.#longestSharedPrefix(toText(text), 1))];
    return completions
      .sort((a, b) => b[1] - a[1])
      .slice(0, limit)
      .map(([word]) => word);
  }

  /**
   * Calls `visit` for each node of the textbook trie of the stored words, in post-order (children before their parent).
   * Returns the result for the root.
   */
  walk<Result>(visit: (node: TrieNode<Result>) => Result): Result {
    return walkWords(this.entries(), visit);
  }

  /** Returns the number of nodes that `walk` visits, the root included. */
  get nodeCount(): number {
    return this.walk<number>(({ children }) => children.reduce((sum, count) => sum + count, 1));
  }

  /** Returns the longest prefix of `text` that at least `words` stored words start with. It uses binary search. */
  #longestSharedPrefix(text: string, words: number): string {
    const characters = [...text];
    const start = (length: number): string => characters.slice(0, length).join("");
    let low = 0;
    for (let high = characters.length; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.countPrefix(start(middle)) >= words) low = middle;
      else high = middle - 1;
    }
    return start(low);
  }

  #store(word: Word, times: number, wantConflict: boolean): boolean {
    if (times > MOST_WORDS - this.size) throw new CapacityError(`the trie is over its limit of ${MOST_WORDS} words`);
    const { view, start, end } = toToken(word, true);
    if (times === 0) return false;
    this.#version++;
    this.#longest = Math.max(this.#longest, end - start);
    return insert(this.heap, Reserved.Root, view, start, end, times, wantConflict);
  }

  #subtractCounts(token: Token, removed: number): void {
    this.#version++;
    if (removed === this.size) this.clear();
    else subtractCounts(this.heap, token, removed);
  }
}

function notACount(what: string, value: unknown): Error {
  return typeof value === "number"
    ? new RangeError(`expected ${what}: 0 or more, got ${value}`)
    : wrongType(`${what}: a number`, value);
}
