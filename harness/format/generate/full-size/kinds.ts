// A jury does not draw its largest inputs by chance. It writes one of each kind that makes a usual mistake slow.

export type NumberPattern = "random" | "ascending" | "descending" | "greatest" | "least";
export type WordPattern = "random" | "sorted" | "commonPrefix" | "shortPrefixes" | "oneLetter" | "lastLetterDiffers";
export type GraphPattern = "random" | "path" | "star" | "shuffledPath" | "binaryTree";
export type RangePattern = "random" | "widest" | "shortest";
export type ParameterPattern = "random" | "half" | "greatest" | "least";

/** A kind has a pattern for each role that an item can have. roles.ts says what the roles are. */
export interface Kind {
  name: string;
  numbers: NumberPattern;
  words: WordPattern;
  graphs: GraphPattern;
  ranges: RangePattern;
  parameters: ParameterPattern;
  /** Whether the first half of the queries are all of the first type, so that a structure is full before it is asked. */
  fillsFirst?: boolean;
  /** Whether there are as many test cases as possible. Otherwise each test case is as large as possible. */
  hasManyCases?: boolean;
  /** Whether words that share a sum are as long as possible. Otherwise there are as many as possible. */
  hasLongWords?: boolean;
}

export const PLAIN: Kind = {
  name: "plain",
  numbers: "random",
  words: "random",
  graphs: "random",
  ranges: "random",
  parameters: "random",
};

const FALLING: Kind = {
  name: "falling",
  numbers: "descending",
  words: "commonPrefix",
  graphs: "star",
  ranges: "widest",
  parameters: "half",
  fillsFirst: true,
};

const EQUAL: Kind = {
  name: "equal",
  numbers: "greatest",
  words: "oneLetter",
  graphs: "shuffledPath",
  ranges: "widest",
  parameters: "greatest",
};

const LEAST: Kind = {
  name: "least",
  numbers: "least",
  words: "lastLetterDiffers",
  graphs: "binaryTree",
  ranges: "shortest",
  parameters: "least",
};

export const KINDS: Kind[] = [
  PLAIN,
  {
    name: "rising",
    numbers: "ascending",
    words: "sorted",
    graphs: "path",
    ranges: "widest",
    parameters: "half",
    fillsFirst: true,
  },
  FALLING,
  EQUAL,
  LEAST,
  // Vertex 1 is the centre, so every query is about the vertex with the most neighbours.
  { ...LEAST, name: "centre", graphs: "star" },
  // A query for a short prefix matches every word.
  { ...FALLING, name: "prefixes", words: "shortPrefixes" },
  { ...PLAIN, name: "long words", hasLongWords: true },
  { ...EQUAL, name: "long equal words", hasLongWords: true },
  { ...PLAIN, name: "many tests", hasManyCases: true },
];
