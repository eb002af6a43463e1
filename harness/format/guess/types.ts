// Decides whether a field holds integers, decimals or words.
import { greatestOf } from "../../system/collections.ts";
import { DECIMAL, INTEGER } from "../reader/line.ts";
import type { Assumption } from "./assumption.ts";
import type { Observations } from "./observe.ts";
import type { Field, RepeatShape, Scalar } from "./shape.ts";

export interface FieldType {
  /** A word such as 12:30 has `parts`. */
  type: "integer" | "decimal" | "word" | "parts";
  /** The scalar that always equals the length of a word. */
  lengthFrom?: Known;
}

/** A field, with all that decides its bounds. */
export interface Column extends FieldType {
  field: Field;
  name: string;
  known: Known[];
  /** For a scalar that is used as a count, the least value with which it counts something. */
  leastCount?: bigint;
  /** The edge or the range that it is an end of. */
  pair?: Pair;
  /** Whether it is a scalar of an input or of a test case, and not one of many lines of the same kind. */
  isSingle: boolean;
}

/** A scalar that comes before a field, so the field's bounds can use it. */
export interface Known extends Column {
  field: Scalar;
  isInSameLine: boolean;
  /** Whether it counts the iterations of a repeat around the field. */
  countsIterations?: boolean;
}

/** Where a line is in the format. */
export interface Scope {
  known: Known[];
  /** The repeat around it. */
  repeat?: RepeatShape;
}

/** Two neighbours that are indices into the same range. */
export interface Pair {
  ends: Field[];
  bound: Known;
  isRange: boolean;
  /** These say that the ends differ. */
  unequal: Assumption[];
  /** How sure the bound is. */
  strength: number;
}

/** A longer run of digits is more likely a string than a number. */
const MAX_NUMBER_LENGTH = 20;
const MAX_PARTS = 7;

export function typeOf(samples: Observations, field: Field, known: Known[], isCount: boolean): FieldType {
  const words = samples.wordsOf(field);
  if (words.length === 0 || isCount) return { type: "integer" };
  if (field.kind === "text") return { type: "word" };
  const longest = greatestOf(words.map(({ length }) => length));
  const lengths = known.filter(({ field: { slot } }) =>
    samples.of(field).every(({ words, scalars }) => words.every((word) => String(word.length) === scalars[slot])),
  );
  const lengthFrom = lengths.find(({ countsIterations }) => !countsIterations) ?? lengths[0];
  // With fewer than three digits, a length that matches a count is likely a coincidence.
  const isDigitRow = (lengthFrom && longest > 2) || longest > MAX_NUMBER_LENGTH || areBitStrings(words);
  if (!isDigitRow && words.every((word) => INTEGER.test(word))) return { type: "integer" };
  if (words.every((word) => DECIMAL.test(word)) && words.some((word) => word.includes("."))) return { type: "decimal" };
  const mayHaveParts = field.kind === "scalar" && (!lengthFrom || longest === 2 || words.length > 3);
  return mayHaveParts && haveParts(words) ? { type: "parts" } : { type: "word", lengthFrom };
}

/** 10110111 is a string, but 1000000 and 1000001 are numbers. */
function areBitStrings(words: string[]): boolean {
  return words.every((word) => /^[01]+$/.test(word)) && words.some((word) => word.length > 3 && !/^10*1?$/.test(word));
}

/** Whether all words have digits, letters and signs in the same order, as times and dates do. */
function haveParts(words: string[]): boolean {
  const patterns = words.map((word) => word.replace(/[a-z]+/gi, "a").replace(/\d+/g, "0"));
  const [pattern] = patterns;
  const hasEvidence = new Set(words).size > 1 || !pattern.includes("a") || words[0].length === 2;
  const isLikely = /^(a0|0a|\W?[a0](\W+[a0])+\W?)$/.test(pattern) && hasEvidence;
  return isLikely && pattern.length <= MAX_PARTS && !pattern.includes('"') && patterns.every((one) => one === pattern);
}
