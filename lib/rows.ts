import { grown } from "./typed-arrays.ts";

/** Stores the children of a `NodeTrie`'s nodes. */
export interface Rows {
  /** The child for this letter, or 0. */
  get(node: number, letter: number): number;
  /** `child` is the newest node. */
  addChild(node: number, letter: number, child: number): void;
}

/** What C++ writes as `int child[MAX_NODES][26]`. */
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
 * The new nodes of a word get numbers in a row, so all but the first are the child of the node just before them.
 * That takes one letter a node to note, and a map holds the rest: at most one entry for each word.
 */
export class SparseRows implements Rows {
  /** For each node, 1 + the letter that leads to the next node, or 0 if that is not its child. */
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
