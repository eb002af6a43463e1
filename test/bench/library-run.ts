// Times one structure on the words of standard input, in a process of its own so that no other leaves it garbage. Prints the figures as JSON.
import { readFileSync } from "node:fs";
import { Trie as MnemonistTrie } from "mnemonist";
import TrieSearch from "trie-search";
import { NodeTrie, Trie } from "triekit";
import { allWords, LOWERCASE, Random } from "triekit/generate";

/** With a bare word as the id, trie-search would lose "constructor". */
const idOf = ({ word }) => `#${word}`;

const STRUCTURES = {
  triekit: () => new Trie(),
  NodeTrie: () => new NodeTrie(),
  mnemonist: () => new MnemonistTrie(),
  "trie-search": () =>
    new TrieSearch("word", { idFieldOrFunction: idOf, cache: false, splitOnRegEx: false, expandRegexes: [] }),
  Set: () => new Set(),
};

const plain = { add: (set, word) => set.add(word), has: (set, word) => set.has(word) };
const CALLS = {
  triekit: { ...plain, list: (trie, prefix) => [...trie.words(prefix)] },
  NodeTrie: { ...plain, has: (trie, word) => trie.ends(trie.find(word)) > 0 },
  mnemonist: { ...plain, list: (trie, prefix) => trie.find(prefix) },
  "trie-search": {
    add: (trie, word) => trie.add({ word }),
    has: (trie, word) => trie.findNode(word)?.value !== undefined,
    list: (trie, prefix) => trie.get(prefix),
  },
  Set: plain,
};

function heldBytes() {
  gc();
  gc(); // The second waits for the first to finish freeing array buffers.
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function timed(work) {
  const started = performance.now();
  const found = work();
  if (found !== words.length) throw new Error(`expected ${words.length} words, got ${found}`);
  return performance.now() - started;
}

const name = process.argv[2];
const { add, has, list } = CALLS[name];
const words = new Random("library").shuffled(readFileSync(0, "utf8").trim().split("\n"));
const before = heldBytes();
const structure = STRUCTURES[name]();
const addMs = timed(() => {
  for (let index = 0; index < words.length; index++) add(structure, words[index]);
  return words.length;
});
const bytes = (heldBytes() - before) / words.length;
const hasMs = timed(() => words.reduce((count, word) => count + has(structure, word), 0));
const listMs =
  list && timed(() => allWords(LOWERCASE, 2).reduce((count, prefix) => count + list(structure, prefix).length, 0));
const suggestMs = structure.suggest && timed(() => structure.suggest("", 10) && words.length);
console.log(JSON.stringify({ addMs, hasMs, listMs, bytes, suggestMs }));
