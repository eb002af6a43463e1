import { grown } from "./typed-arrays.ts";

/** The rows store the children of the nodes of a `NodeTrie`. */
export interface Rows {
  /** Returns the node's child for this letter, or 0 if there is none. */
  get(node: number, letter: number): number;
  /** Stores the node's child for this letter. The child must be the newest node. */
  addChild(node: number, letter: number, child: number): void;
}

/** Full rows have a position for every letter, like `int child[MAX_NODES][26]` in C++. */
export class FullRows implements Rows {
  #children: Int32Array<ArrayBuffer>;
  readonly #width: number;

  constructor(width: number) {
    this.#width = width;
    this.#children = new Int32Array(width);
  }

  get(node: number, letter: number): number {
    return this.#children[node * this.#width + letter];
  }

  addChild(node: number, letter: number, child: number): void {
    this.#children = grown(this.#children, (child + 1) * this.#width);
    this.#children[node * this.#width + letter] = child;
  }
}

/**
 * Sparse rows store only the children that exist. The new nodes of a word get consecutive numbers, so each one except
 * the first is the child of the node just before it. One letter for each node is enough to record those edges. A map
 * holds the other edges, with at most one entry for each word.
 */
export class SparseRows implements Rows {
  /** For each node, this holds 1 + the letter that leads to `node + 1`, or 0 if `node + 1` is not its child. */
  #toNext = new Int32Array(1);
  readonly #others = new Map<number, number>();
  readonly #width: number;

  constructor(width: number) {
    this.#width = width;
  }

  get(node: number, letter: number): number {
    return this.#toNext[node] === letter + 1 ? node + 1 : (this.#others.get(node * this.#width + letter) ?? 0);
  }

  addChild(node: number, letter: number, child: number): void {
    this.#toNext = grown(this.#toNext, child + 1);
    if (child === node + 1) this.#toNext[node] = letter + 1;
    else this.#others.set(node * this.#width + letter, child);
  }
}
