import { wrongType } from "./errors.ts";
import { codeOf, NodeTrie } from "./node-trie.ts";
import { toText, type Word } from "./trie/word.ts";

enum Table {
  /** The transition table takes at most 4 MiB. */
  MostInts = 1 << 20,
}

/**
 * The Aho-Corasick automaton finds many patterns in one pass over a text (Aho and Corasick, 1975). After each
 * character, it is at the node of the longest suffix of the text so far that is a prefix of a pattern. If that node has
 * no child for the next character, its failure link leads to the next longest such suffix.
 */
export class AhoCorasick {
  /**
   * This trie holds the patterns. The automaton ignores words that are added to it later, and their new nodes have no
   * failure links.
   */
  readonly trie: NodeTrie;
  readonly #patterns: string[];
  /** The node where each pattern ends. */
  readonly #endings: number[];
  readonly #failureLinks: Int32Array;
  /** This lists all nodes in breadth-first order, so a node's failure link comes before the node. */
  readonly #order: Int32Array;
  /**
   * The transition table has rows only for the first nodes in breadth-first order, because a search spends most of its
   * time at those nodes.
   */
  readonly #table: Int32Array;
  /** For each node, this holds the index where its row starts in the transition table, or -1 if it has no row. */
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
    this.#failureLinks = new Int32Array(trie.nodeCount);
    this.#rowOf = new Int32Array(trie.nodeCount).fill(-1);

    const rows = Math.min(trie.nodeCount, Math.max(1, Math.floor(Table.MostInts / alphabet.length)));
    this.#table = new Int32Array(rows * alphabet.length);
    this.#buildFailureLinks(rows, alphabet.length);
  }

  /**
   * Returns the failure link: the node of the longest proper suffix of this node's word that is in the trie. The
   * failure link of the root is the root itself.
   */
  link(node: number): number {
    return this.#failureLinks[this.#checked(node)];
  }

  /** Returns whether a pattern ends at this node, or at any node on its chain of failure links. */
  endsPattern(node: number): boolean {
    return this.#patternChains().first[this.#checked(node)] >= 0;
  }

  /** Returns all nodes in breadth-first order, so a node's failure link comes before the node. */
  byDepth(): number[] {
    return Array.from(this.#order);
  }

  /**
   * Returns the node that the automaton moves to when it reads the character. A character that is in no pattern leads
   * to the root.
   */
  step(node: number, character: string): number {
    return this.#follow(this.#checked(node), this.trie.letterOf(codeOf(character)));
  }

  /**
   * Returns the transition table for an alphabet of k characters. The item at `node * k + i` is the step from `node` by
   * the i-th character. The call takes time O(nodes * k).
   */
  table(alphabet: Iterable<string>): Int32Array {
    if (typeof alphabet?.[Symbol.iterator] !== "function") throw wrongType("an alphabet", alphabet);
    const letters = Array.from(alphabet, (character) => this.trie.letterOf(codeOf(character)));
    const width = letters.length;
    const table = new Int32Array(this.#failureLinks.length * width);
    // A node with no child for a letter has the same transition as its failure link. The root is its own failure link,
    // and its row starts filled with 0.
    for (const node of this.#order) {
      const failureRow = this.#failureLinks[node] * width;
      for (let column = 0; column < width; column++) {
        const child = this.#child(node, letters[column]);
        table[node * width + column] = child >= 0 ? child : table[failureRow + column];
      }
    }
    return table;
  }

  /**
   * Returns how often each pattern occurs, overlaps included. The time is linear in the length of the text plus the
   * size of the trie.
   */
  counts(text: Word): number[] {
    const trie = this.trie;
    const order = this.#order;
    const failureLinks = this.#failureLinks;
    const whole = toText(text);
    const visits = new Int32Array(failureLinks.length);
    for (let at = 0, node = 0; at < whole.length; at++) {
      const code = whole.codePointAt(at) as number;
      if (code > 0xffff) at++;
      node = this.#follow(node, trie.letterOf(code));
      visits[node]++;
    }
    // A visit to a node also counts for every node on its chain of failure links. Following the chain at each visit
    // would be too slow, so each node adds its total to its failure link once, the deepest nodes first.
    for (let rank = order.length - 1; rank > 0; rank--) visits[failureLinks[order[rank]]] += visits[order[rank]];
    return this.#endings.map((node) => visits[node]);
  }

  /**
   * Yields every occurrence of a pattern, ordered by the position where it ends. Among those that end at the same
   * position, the longest comes first. `start` is an index into the string.
   */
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

  /**
   * Computes the failure links and the transition table. It visits the nodes in breadth-first order, because a node's
   * failure link depends only on nodes of smaller depth.
   */
  #buildFailureLinks(rows: number, width: number): void {
    const { trie } = this;
    const [order, failureLinks, table, rowOf] = [this.#order, this.#failureLinks, this.#table, this.#rowOf];
    rowOf[0] = 0;
    for (let rank = 1, filled = 1; rank < order.length; rank++) {
      const node = order[rank];
      const parent = trie.parent(node);
      // A node's row starts as a copy of the row of its failure link. The node's own children are then written over it.
      for (; filled < rows && trie.depth(order[filled]) < trie.depth(node); filled++) {
        const failureRow = rowOf[failureLinks[order[filled]]];
        rowOf[order[filled]] = filled * width;
        for (let letter = 0; letter < width; letter++) table[filled * width + letter] = table[failureRow + letter];
      }
      if (parent > 0) failureLinks[node] = this.#follow(failureLinks[parent], trie.letter(node));
      if (rowOf[parent] >= 0) table[rowOf[parent] + trie.letter(node)] = node;
    }
  }

  #follow(from: number, letter: number): number {
    if (letter < 0) return 0;
    for (let node = from; ; node = this.#failureLinks[node]) {
      const row = this.#rowOf[node];
      if (row >= 0) return this.#table[row + letter];
      const child = this.#child(node, letter);
      if (child >= 0) return child;
      if (node === 0) return 0;
    }
  }

  /** Returns the child for a letter, or -1 if there is none or if it was added to the trie after the patterns. */
  #child(node: number, letter: number): number {
    const child = this.trie.next(node, letter);
    return child < this.#failureLinks.length ? child : -1;
  }

  #checked(node: number): number {
    if (this.trie.checked(node) < this.#failureLinks.length) return node;
    throw new RangeError(`expected a node of the patterns, but ${node} was added later`);
  }

  /**
   * Returns linked lists of the patterns that end at each node or on its chain of failure links. `first[node]` is the
   * first pattern in a node's list, `next[pattern]` is the one after a pattern, and -1 ends a list.
   */
  #patternChains(): { first: Int32Array; next: Int32Array } {
    if (this.#chains) return this.#chains;
    const endings = this.#endings;
    const failureLinks = this.#failureLinks;
    const first = new Int32Array(failureLinks.length).fill(-1);
    const next = new Int32Array(endings.length);
    for (let index = endings.length - 1; index >= 0; index--)
      [next[index], first[endings[index]]] = [first[endings[index]], index];
    for (const node of this.#order) if (first[node] < 0) first[node] = first[failureLinks[node]];
    for (const [index, node] of endings.entries()) if (next[index] < 0) next[index] = first[failureLinks[node]];
    this.#chains = { first, next };
    return this.#chains;
  }
}

/** Returns the distinct characters of the patterns, in code point order. */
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

/**
 * Returns the nodes in breadth-first order. It uses a counting sort by depth, which does not need to look up the
 * children of any node.
 */
function sortByDepth(trie: NodeTrie): Int32Array {
  const { nodeCount } = trie;
  const starts = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) starts[trie.depth(node) + 1]++;
  for (let depth = 1; depth < nodeCount; depth++) starts[depth] += starts[depth - 1];
  const order = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) order[starts[trie.depth(node)]++] = node;
  return order;
}
