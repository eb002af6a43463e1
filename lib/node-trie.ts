import { wrongType } from "./errors.ts";
import { FullRows, type Rows, SparseRows } from "./rows.ts";
import { toText, type Word } from "./trie/word.ts";
import { grown } from "./typed-arrays.ts";

/** What is kept of each node, besides its row of children. */
enum Field {
  Parent,
  Letter,
  Depth,
  Passes,
  Ends,
  Count,
}

/** Past this many characters, most of a full row would stay empty. */
const WIDEST_FULL_ROW = 64;

/**
 * The textbook trie: a node for each prefix of the stored words, and for each node a row of children, with a place for
 * each character of the alphabet. A character's place there is its letter.
 *
 * Nodes are numbers, so values and DP live in plain arrays beside the trie. The root is 0, a parent's number is below
 * its child's, and a number never changes.
 */
export class NodeTrie {
  readonly #alphabet: string[];
  /** By code point, and -1 for a character that is not in the alphabet. */
  readonly #letters: Int32Array;
  readonly #rows: Rows;
  #fields = Int32Array.of(-1, -1, 0, 0, 0);
  #nodes = 1;

  /** With `isSparse`, rows hold only the children that exist: less memory, and slower steps. */
  constructor(alphabet: Iterable<string> = "abcdefghijklmnopqrstuvwxyz", isSparse = false) {
    this.#alphabet = [...new Set(alphabet)];
    const codes = this.#alphabet.map(codeOf);
    this.#letters = new Int32Array(codes.reduce((most, code) => Math.max(most, code), 0) + 1).fill(-1);
    for (const [letter, code] of codes.entries()) this.#letters[code] = letter;
    this.#rows = new (isSparse || codes.length > WIDEST_FULL_ROW ? SparseRows : FullRows)(codes.length);
  }

  /** The root included. */
  get nodeCount(): number {
    return this.#nodes;
  }

  /** Gives the node where the word ends. A character outside the alphabet throws, and changes nothing. */
  add(word: Word): number {
    const letters = this.#spell(word);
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

  /** Removes one occurrence, and returns false if there is none. Only the counts fall: every node stays, with its number. */
  delete(word: Word): boolean {
    const last = this.find(word);
    if (last < 0 || this.ends(last) === 0) return false;
    this.#fields[last * Field.Count + Field.Ends]--;
    for (let node = last; node >= 0; node = this.parent(node)) this.#fields[node * Field.Count + Field.Passes]--;
    return true;
  }

  /** Returns the node of a word or of a prefix, or -1 if there is none. */
  find(word: Word): number {
    return this.#spell(word).reduce((node, letter) => (node < 0 ? -1 : this.next(node, letter)), 0);
  }

  /** A node, or -1. */
  child(node: number, character: string): number {
    return this.next(this.checked(node), this.letterOf(codeOf(character)));
  }

  /** In the alphabet's order. */
  children(node: number): number[] {
    this.checked(node);
    return this.#alphabet.map((_, letter) => this.next(node, letter)).filter((child) => child >= 0);
  }

  /** That of the root is -1. */
  parent(node: number): number {
    return this.#field(node, Field.Parent);
  }

  /** The character that leads to the node. That of the root is "". */
  character(node: number): string {
    return this.#alphabet[this.letter(node)] ?? "";
  }

  depth(node: number): number {
    return this.#field(node, Field.Depth);
  }

  /** How many stored words go through the node or end at it. */
  passes(node: number): number {
    return this.#field(node, Field.Passes);
  }

  /** How many stored words end at it. */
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

  /** @internal The root is nobody's child, so a row has 0 for none. */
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

  #spell(word: Word): number[] {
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
