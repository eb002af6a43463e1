// This is the whole idea of a trie, with nothing from the library.
import { readFileSync } from "node:fs";

/** A node stands for one prefix. The root stands for the empty prefix. */
class TrieNode {
  /** The node of each prefix that is one letter longer. */
  children = new Map<string, TrieNode>();
  /** The number of words that start with this prefix. */
  count = 0;
}

const root = new TrieNode();

function add(word: string): void {
  let node = root;
  for (const letter of word) {
    const child = node.children.get(letter) ?? new TrieNode();
    node.children.set(letter, child);
    child.count++;
    node = child;
  }
}

function countPrefix(prefix: string): number {
  let node = root;
  for (const letter of prefix) {
    const child = node.children.get(letter);
    if (child === undefined) return 0;
    node = child;
  }
  return node.count;
}

const lines = readFileSync(0, "utf8").trim().split(/\r?\n/);
const blankLine = lines.indexOf("");
const words = lines.slice(0, blankLine);
const queries = lines.slice(blankLine + 1);
for (const word of words) add(word);
console.log(queries.map(countPrefix).join("\n"));
