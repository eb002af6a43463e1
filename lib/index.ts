export type { Reader } from "./io/reader.ts";
export { solve } from "./io/solve.ts";
export type { Writer } from "./io/writer.ts";
export type { Token } from "./token.ts";
export { Trie } from "./trie/trie.ts";
export type { Word } from "./trie/word.ts";
