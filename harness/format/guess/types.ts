// Decides whether a field holds integers, decimals or words.
import { DECIMAL, INTEGER } from "../reader/line.ts";
import { type FieldFacts, type FieldType, greatestOf, holdsEverywhere, type Known, wordsIn } from "./facts.ts";
import { decimalType, integerType } from "./numbers.ts";
import type { Field } from "./shape.ts";
import { partTypes, wordType } from "./words.ts";

/** A longer run of digits is more likely a string than a number. */
const MAX_NUMBER_LENGTH = 20;

/** A word such as 12:30 gets the types of its `parts` too. */
export function typeOf({ kind }: Field, facts: FieldFacts): FieldType & { parts?: string[] } {
  const words = wordsIn(facts);
  if (kind === "text" && words.length > 0) return wordType(words);
  if (words.length === 0) return { text: "1..1" };
  const longest = greatestOf(words.map(({ length }) => length));
  const length = scalarOfLength(facts);
  const lengthName = length?.name;
  // With fewer than three digits, a length that matches a count is likely a coincidence.
  const isDigitRow = facts.leastCount === undefined && ((lengthName && longest > 2) || longest > MAX_NUMBER_LENGTH);
  if (!isDigitRow && words.every((word) => INTEGER.test(word))) return integerType(facts);
  if (words.every((word) => DECIMAL.test(word)) && words.some((word) => word.includes("."))) return decimalType(words);
  const parts = kind === "scalar" && (!lengthName || longest === 2 || words.length > 3) ? partTypes(words) : undefined;
  return parts ? { text: "", parts } : { ...wordType(words, lengthName), lengthFrom: length?.scalar };
}

function scalarOfLength(facts: FieldFacts): Known | undefined {
  const fitting = facts.known.filter((known) => holdsEverywhere(facts, known, (word, other) => word.length === other));
  return fitting.find(({ countsIterations }) => !countsIterations) ?? fitting[0];
}
