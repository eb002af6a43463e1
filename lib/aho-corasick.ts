import { wrongType } from "./errors.ts";
import { codeOf, NodeTrie } from "./node-trie.ts";
import { toText, type Word } from "./trie/word.ts";

enum Table {
  /** The table of ready steps takes at most 4 MiB. */
  MostInts = 1 << 20,
}

/**
 * Finds many patterns in one pass over a text (Aho and Corasick, 1975). After each character, the automaton is at the
 * node of the longest end of the text so far that starts a pattern. Where that node has no child for the next
 * character, its link leads to the next longest such end.
 */
export class AhoCorasick {
  /** The trie of the patterns. Words that are added to it later are ignored, and their new nodes have no links. */
  readonly trie: NodeTrie;
  readonly #patterns: string[];
  /** The node where each pattern ends. */
  readonly #endings: number[];
  readonly #links: Int32Array;
  /** All nodes, the shallow ones first. A node's link comes before it. */
  readonly #order: Int32Array;
  /** The first nodes of that order, where a text spends most of its time, have a row of ready steps. */
  readonly #table: Int32Array;
  /** Where each node's row starts, or -1. */
  readonly #rowOf: Int32Array;
  #chains?: { first: Int32Array; next: Int32Array };

  constructor(patterns: Iterable<Word>) {
    if (typeof patterns === "string") throw wrongType("a list of patterns", patterns);
    this.#patterns = Array.from(patterns, (pattern) => toText(pattern));
    if (this.#patterns.includes(""))
      throw new RangeError("expected patterns of at least one character, got an empty one");
    const alphabet = alphabetOf(this.#patterns);
    const trie = new NodeTrie(alphabet, true);
    this.trie = trie;
    this.#endings = this.#patterns.map((pattern) => trie.add(pattern));
    this.#order = sortByDepth(trie);
    this.#links = new Int32Array(trie.nodeCount);
    this.#rowOf = new Int32Array(trie.nodeCount).fill(-1);

    const rows = Math.min(trie.nodeCount, Math.max(1, Math.floor(Table.MostInts / alphabet.length)));
    this.#table = new Int32Array(rows * alphabet.length);
    this.#linkNodes(rows, alphabet.length);
  }

  /** The node of the longest proper end of this node's word that is in the trie. That of the root is the root. */
  link(node: number): number {
    return this.#links[this.#checked(node)];
  }

  /** Whether a pattern ends at this node, or at a node along its links. */
  endsPattern(node: number): boolean {
    return this.#patternChains().first[this.#checked(node)] >= 0;
  }

  /** All nodes, the shallow ones first, so that a node's link comes before it. */
  byDepth(): number[] {
    return Array.from(this.#order);
  }

  /** The node after one more character. An unknown character leads to the root. */
  step(node: number, character: string): number {
    return this.#follow(this.#checked(node), this.trie.letterOf(codeOf(character)));
  }

  /**
   * Returns the transition table for an alphabet of k characters. The item at `node * k + i` is the step from `node` by
   * the i-th character. Takes time O(nodes * k).
   */
  table(alphabet: Iterable<string>): Int32Array {
    if (typeof alphabet?.[Symbol.iterator] !== "function") throw wrongType("an alphabet", alphabet);
    const letters = Array.from(alphabet, (character) => this.trie.letterOf(codeOf(character)));
    const width = letters.length;
    const table = new Int32Array(this.#links.length * width);
    // A node with no child for a letter takes the step of its failure link. The root is its own link, and its row starts as 0.
    for (const node of this.#order) {
      const linkRow = this.#links[node] * width;
      for (let column = 0; column < width; column++) {
        const child = this.#child(node, letters[column]);
        table[node * width + column] = child >= 0 ? child : table[linkRow + column];
      }
    }
    return table;
  }

  /** How often each pattern occurs, overlaps included. Takes time linear in the text and the trie. */
  counts(text: Word): number[] {
    const trie = this.trie;
    const order = this.#order;
    const links = this.#links;
    const whole = toText(text);
    const visits = new Int32Array(links.length);
    for (let at = 0, node = 0; at < whole.length; at++) {
      const code = whole.codePointAt(at) as number;
      if (code > 0xffff) at++;
      node = this.#follow(node, trie.letterOf(code));
      visits[node]++;
    }
    // A visit counts for the whole chain of links. Walking it each time is the slow trap; this passes each total on once.
    for (let rank = order.length - 1; rank > 0; rank--) visits[links[order[rank]]] += visits[order[rank]];
    return this.#endings.map((node) => visits[node]);
  }

  /** Every occurrence, in the order of their ends and the longest first. `start` is a string index. */
  *matches(text: Word): Generator<[start: number, patternIndex: number], void> {
    const trie = this.trie;
    const patterns = this.#patterns;
    const { first, next } = this.#patternChains();
    const whole = toText(text);
    for (let at = 0, node = 0; at < whole.length; at++) {
      const code = whole.codePointAt(at) as number;
      if (code > 0xffff) at++;
      node = this.#follow(node, trie.letterOf(code));
      for (let index = first[node]; index >= 0; index = next[index]) yield [at + 1 - patterns[index].length, index];
    }
  }

  /** Goes by depth, so that all which a node's link needs is ready before it. */
  #linkNodes(rows: number, width: number): void {
    const { trie } = this;
    const [order, links, table, rowOf] = [this.#order, this.#links, this.#table, this.#rowOf];
    rowOf[0] = 0;
    for (let rank = 1, filled = 1; rank < order.length; rank++) {
      const node = order[rank];
      const parent = trie.parent(node);
      // A row starts as that of the node's link. Its own children are then written over it.
      for (; filled < rows && trie.depth(order[filled]) < trie.depth(node); filled++) {
        const linkRow = rowOf[links[order[filled]]];
        rowOf[order[filled]] = filled * width;
        for (let letter = 0; letter < width; letter++) table[filled * width + letter] = table[linkRow + letter];
      }
      if (parent > 0) links[node] = this.#follow(links[parent], trie.letter(node));
      if (rowOf[parent] >= 0) table[rowOf[parent] + trie.letter(node)] = node;
    }
  }

  #follow(from: number, letter: number): number {
    if (letter < 0) return 0;
    for (let node = from; ; node = this.#links[node]) {
      const row = this.#rowOf[node];
      if (row >= 0) return this.#table[row + letter];
      const child = this.#child(node, letter);
      if (child >= 0) return child;
      if (node === 0) return 0;
    }
  }

  /** Returns -1 if there is no such child, or if it was added to the trie after the patterns. */
  #child(node: number, letter: number): number {
    const child = this.trie.next(node, letter);
    return child < this.#links.length ? child : -1;
  }

  #checked(node: number): number {
    if (this.trie.checked(node) < this.#links.length) return node;
    throw new RangeError(`expected a node of the patterns, but ${node} was added later`);
  }

  /** For each node the first pattern that ends there or at one of its links, and for each pattern the next such. */
  #patternChains(): { first: Int32Array; next: Int32Array } {
    if (this.#chains) return this.#chains;
    const endings = this.#endings;
    const links = this.#links;
    const first = new Int32Array(links.length).fill(-1);
    const next = new Int32Array(endings.length);
    for (let index = endings.length - 1; index >= 0; index--)
      [next[index], first[endings[index]]] = [first[endings[index]], index];
    for (const node of this.#order) if (first[node] < 0) first[node] = first[links[node]];
    for (const [index, node] of endings.entries()) if (next[index] < 0) next[index] = first[links[node]];
    this.#chains = { first, next };
    return this.#chains;
  }
}

/** In code point order. */
function alphabetOf(patterns: string[]): string[] {
  const isUsed: boolean[] = [];
  for (const pattern of patterns) {
    for (let at = 0; at < pattern.length; at++) {
      const code = pattern.codePointAt(at) as number;
      if (code > 0xffff) at++;
      isUsed[code] = true;
    }
  }
  return Object.keys(isUsed).map((code) => String.fromCodePoint(Number(code)));
}

/** A counting sort. It gives the order of a breadth-first search, and need not ask any node for its children. */
function sortByDepth(trie: NodeTrie): Int32Array {
  const { nodeCount } = trie;
  const starts = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) starts[trie.depth(node) + 1]++;
  for (let depth = 1; depth < nodeCount; depth++) starts[depth] += starts[depth - 1];
  const order = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) order[starts[trie.depth(node)]++] = node;
  return order;
}
