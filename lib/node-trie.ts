import { wrongType } from "./errors.ts";
import { FullRows, type Rows, SparseRows } from "./rows.ts";
import { toText, type Word } from "./trie/word.ts";
import { grown } from "./typed-arrays.ts";

/** Each node has these fields, besides its row of children. `Count` is the number of fields. */
enum Field {
  Parent,
  Letter,
  Depth,
  Passes,
  Ends,
  Count,
}

/** If an alphabet has more characters than this, most of a full row would stay empty, so sparse rows are used. */
const WIDEST_FULL_ROW = 64;

/**
 * A `NodeTrie` is the textbook trie. It has a node for each prefix of the stored words. Each node has a row of
 * children, with a position for each character of the alphabet. A character's position is called its letter.
 *
 * Nodes are numbers, so you can keep values and DP tables in plain arrays that are indexed by node. The root is 0, a
 * parent's number is less than its child's, and a node's number never changes.
 */
export class NodeTrie {
  readonly #alphabet: string[];
  /** This maps a code point to its letter, or to -1 if the character is not in the alphabet. */
  readonly #letters: Int32Array;
  readonly #rows: Rows;
  #fields = Int32Array.of(-1, -1, 0, 0, 0);
  #nodes = 1;

  /**
   * If `isSparse` is true, rows hold only the children that exist. That needs less memory, but finding a child is
   * slower.
   */
  constructor(alphabet: Iterable<string> = "abcdefghijklmnopqrstuvwxyz", isSparse = false) {
    this.#alphabet = [...new Set(alphabet)];
    const codes = this.#alphabet.map(codeOf);
    this.#letters = new Int32Array(codes.reduce((most, code) => Math.max(most, code), 0) + 1).fill(-1);
    for (const [letter, code] of codes.entries()) this.#letters[code] = letter;
    this.#rows = new (isSparse || codes.length > WIDEST_FULL_ROW ? SparseRows : FullRows)(codes.length);
  }

  /** Returns the number of nodes, the root included. */
  get nodeCount(): number {
    return this.#nodes;
  }

  /**
   * Adds the word, and returns the node where it ends. If a character is not in the alphabet, the call throws and
   * changes nothing.
   */
  add(word: Word): number {
    const letters = this.#toLetters(word);
    if (letters.includes(-1)) throw notInAlphabet([...toText(word)][letters.indexOf(-1)], this.#alphabet);
    let node = 0;
    this.#fields[Field.Passes]++;
    for (const letter of letters) {
      const child = this.next(node, letter);
      node = child >= 0 ? child : this.#newChild(node, letter);
      this.#fields[node * Field.Count + Field.Passes]++;
    }
    this.#fields[node * Field.Count + Field.Ends]++;
    return node;
  }

  /**
   * Removes one occurrence of the word, and returns false if there is none. Only the counts decrease: every node stays
   * in the trie and keeps its number.
   */
  delete(word: Word): boolean {
    const last = this.find(word);
    if (last < 0 || this.ends(last) === 0) return false;
    this.#fields[last * Field.Count + Field.Ends]--;
    for (let node = last; node >= 0; node = this.parent(node)) this.#fields[node * Field.Count + Field.Passes]--;
    return true;
  }

  /** Returns the node of a word or of a prefix, or -1 if there is none. */
  find(word: Word): number {
    return this.#toLetters(word).reduce((node, letter) => (node < 0 ? -1 : this.next(node, letter)), 0);
  }

  /** Returns the node's child for a character, or -1 if there is none. */
  child(node: number, character: string): number {
    return this.next(this.checked(node), this.letterOf(codeOf(character)));
  }

  /** Returns the node's children, in the order of the alphabet. */
  children(node: number): number[] {
    this.checked(node);
    return this.#alphabet.map((_, letter) => this.next(node, letter)).filter((child) => child >= 0);
  }

  /** Returns the node's parent, or -1 for the root. */
  parent(node: number): number {
    return this.#field(node, Field.Parent);
  }

  /** Returns the character on the edge from the parent to the node, or "" for the root. */
  character(node: number): string {
    return this.#alphabet[this.letter(node)] ?? "";
  }

  depth(node: number): number {
    return this.#field(node, Field.Depth);
  }

  /** Returns how many stored words go through the node or end at it. */
  passes(node: number): number {
    return this.#field(node, Field.Passes);
  }

  /** Returns how many stored words end at the node. */
  ends(node: number): number {
    return this.#field(node, Field.Ends);
  }

  /** @internal */
  letter(node: number): number {
    return this.#field(node, Field.Letter);
  }

  /** @internal */
  letterOf(code: number): number {
    return code < this.#letters.length ? this.#letters[code] : -1;
  }

  /**
   * @internal Returns the child for a letter, or -1. A row stores 0 for no child, because the root is never a child.
   */
  next(node: number, letter: number): number {
    return (letter >= 0 && this.#rows.get(node, letter)) || -1;
  }

  #newChild(parent: number, letter: number): number {
    const node = this.#nodes++;
    this.#fields = grown(this.#fields, this.#nodes * Field.Count);
    this.#fields[node * Field.Count + Field.Parent] = parent;
    this.#fields[node * Field.Count + Field.Letter] = letter;
    this.#fields[node * Field.Count + Field.Depth] = this.#fields[parent * Field.Count + Field.Depth] + 1;
    this.#rows.addChild(parent, letter, node);
    return node;
  }

  #toLetters(word: Word): number[] {
    const text = toText(word);
    const letters: number[] = [];
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) as number;
      if (code > 0xffff) at++;
      letters.push(this.letterOf(code));
    }
    return letters;
  }

  #field(node: number, field: Field): number {
    return this.#fields[this.checked(node) * Field.Count + field];
  }

  /** @internal */
  checked(node: number): number {
    if (typeof node !== "number") throw wrongType("a node's number", node);
    if (node >>> 0 === node && node < this.#nodes) return node;
    throw new RangeError(`expected a node from 0 to ${this.#nodes - 1}, got ${node}`);
  }
}

/** @internal */
export function codeOf(character: string): number {
  if (typeof character !== "string") throw wrongType("a character", character);
  const code = character.codePointAt(0) ?? 0;
  if (character.length === (code > 0xffff ? 2 : 1)) return code;
  throw new RangeError(`expected one character, got "${character}"`);
}

function notInAlphabet(character: string, alphabet: string[]): RangeError {
  const shown = alphabet.slice(0, WIDEST_FULL_ROW).join("") + (alphabet.length > WIDEST_FULL_ROW ? "..." : "");
  const fact = `expected characters of the alphabet ${JSON.stringify(shown)}, got ${JSON.stringify(character)}`;
  return new RangeError(`${fact}. To allow others, list them all: new NodeTrie(alphabet)`);
}
