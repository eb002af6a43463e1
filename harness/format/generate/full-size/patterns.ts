// Says which pattern each item gets in a kind, and describes the result in words.
import type { Item } from "../../format.ts";
import type { GraphPattern, Kind, NumberPattern, ParameterPattern, RangePattern, WordPattern } from "./kinds.ts";
import { fixedWidthOf, type Roles } from "./roles.ts";

/** Distinct numbers cannot be equal, and sorted ones cannot descend, so they get the nearest legal pattern. */
export function numberPattern({ numbers }: Kind, roles: Roles, item: Item): NumberPattern {
  let pattern = numbers;
  if (roles.mustDiffer(item) && pattern === "greatest") pattern = "descending";
  if (roles.mustDiffer(item) && pattern === "least") pattern = "ascending";
  return roles.mustBeSorted(item) && pattern === "descending" ? "ascending" : pattern;
}

export function wordPattern({ words }: Kind, roles: Roles, item: Item): WordPattern {
  if (words === "shortPrefixes" && (!roles.isRepeated(item) || hasFixedLength(item))) return "commonPrefix";
  const repeatsWords = words === "oneLetter" || words === "lastLetterDiffers" || words === "shortPrefixes";
  return repeatsWords && roles.mustDiffer(item) ? "commonPrefix" : words;
}

function hasFixedLength(word: Item): boolean {
  return word.lower.variables.length > 0 || fixedWidthOf(word) === 1n;
}

/** The phrase for "random" is empty, because that is what an input is unless it says otherwise. */
type Phrases<Pattern extends string> = Record<Pattern, string>;

const NUMBERS: Phrases<NumberPattern> = {
  random: "",
  ascending: "ascending numbers",
  descending: "descending numbers",
  greatest: "all numbers at their maximum",
  least: "all numbers at their minimum",
};
const WORDS: Phrases<WordPattern> = {
  random: "",
  sorted: "sorted words",
  commonPrefix: "words with a long common prefix",
  shortPrefixes: "long words, and then a short prefix of them all",
  oneLetter: "one letter, repeated",
  lastLetterDiffers: "words like aaab",
};
const SINGLE_WORD: Phrases<WordPattern> = {
  ...WORDS,
  sorted: "sorted letters",
  commonPrefix: "the last letter, repeated",
};
const GRAPHS: Phrases<GraphPattern> = {
  random: "",
  path: "a path",
  star: "a star",
  shuffledPath: "a path with its edges in random order",
  binaryTree: "a binary tree",
};
const PARENTS: Phrases<GraphPattern> = { ...GRAPHS, shuffledPath: GRAPHS.path };
const RANGES: Phrases<RangePattern> = {
  random: "",
  widest: "the widest ranges",
  shortest: "the shortest ranges in a row",
};
const PARAMETERS: Phrases<ParameterPattern> = {
  random: "",
  half: "in the middle of its range",
  greatest: "at its maximum",
  least: "at its minimum",
};

/** Says what this kind means for one format, as in "a path, ascending numbers". Kinds with the same text are alike. */
export function describeKind(kind: Kind, roles: Roles): string {
  const phraseOfWord = (item: Item): string =>
    (roles.isRepeated(item) ? WORDS : SINGLE_WORD)[wordPattern(kind, roles, item)];
  const phraseOfParameter = ({ name }: Item): string =>
    PARAMETERS[kind.parameters] && `${name} ${PARAMETERS[kind.parameters]}`;
  const freeWords = roles.itemsWith("word").filter(({ alphabet }) => alphabet);
  const phrases = [
    ...roles.itemsWith("vertex").map(() => GRAPHS[kind.graphs]),
    ...roles.itemsWith("parent").map(() => PARENTS[kind.graphs]),
    ...roles.itemsWith("number").map((item) => NUMBERS[numberPattern(kind, roles, item)]),
    ...freeWords.map(phraseOfWord),
    ...roles.itemsWith("start").map(() => RANGES[kind.ranges]),
    ...roles.itemsWith("parameter").map(phraseOfParameter),
  ];
  if (kind.fillsFirst && roles.hasQueryTypes) phrases.push("one type of query first");
  if (kind.hasLongWords && roles.longWordCounts.size > 0) phrases.push("fewer words, as long as possible");
  if (kind.hasManyCases && roles.caseRepeat) phrases.push("as many test cases as possible");
  else if (kind.hasManyCases && roles.hasSums) phrases.push("many parts of equal size");
  return [...new Set(phrases)].filter(Boolean).join(", ") || "random values";
}
