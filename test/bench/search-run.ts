// Reads a text and then patterns, a line each. Prints the ms of building and of searching, and the number of occurrences.
import { readFileSync } from "node:fs";
import { AhoCorasick as Monyone } from "@monyone/aho-corasick/fast";
import Modern from "modern-ahocorasick";
import { AhoCorasick } from "triekit";

function countOf(matches) {
  let count = 0;
  for (const _ of matches) count++;
  return count;
}

/** Each lists every occurrence. */
const [Automaton, occurrences] = {
  triekit: [AhoCorasick, (automaton, text) => countOf(automaton.matches(text))],
  "modern-ahocorasick": [Modern, (automaton, text) => automaton.search(text).length],
  "@monyone/aho-corasick": [Monyone, (automaton, text) => automaton.matchInText(text).length],
}[process.argv[2]];

const [text, ...patterns] = readFileSync(0, "utf8").trim().split("\n");
const started = performance.now();
const automaton = new Automaton(patterns);
const built = performance.now();
const found = occurrences(automaton, text);
console.log(built - started, performance.now() - built, String(found));
