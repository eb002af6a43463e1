// Finds the letters and the lengths of a word, or its choices.
import { greatestOf } from "../../system/collections.ts";
import { occurrences } from "../arrays.ts";
import { type Assumption, type Assumptions, relation, STRENGTH, strengthOf, type Writer } from "./assumption.ts";
import type { Observations, Reading } from "./observe.ts";
import { boundsOf, type Quantity } from "./ranges.ts";
import { relatedBounds } from "./relations.ts";
import type { Column } from "./types.ts";

const MAX_CHOICES = 8;
/** With so few letters, a statement may promise that each of them occurs. */
const MAX_CODES = 3;
const LETTER_RANGES = ["a-z", "A-Z", "0-9"];
/** This many different letters of one range stand for all of that range. */
const LETTERS_OF_WHOLE_RANGE = 8;

/** The word's conditions are added to `conditions`. */
export function describeWord(assumptions: Assumptions, column: Column, conditions: Assumption[]): Writer {
  const { field, name, isSingle, lengthFrom } = column;
  const words = assumptions.samples.wordsOf(field);
  // Two samples often share a word by chance, so keywords need a sample with several words.
  const isList = greatestOf(assumptions.samples.totalsOf(field)) > 2;
  const choices = choicesOf(words, isList && !lengthFrom);
  if (choices) return () => choices;

  const wordsIn: Reading<string> = (observed) => observed.wordsOf(field);
  if (isSingle && words.length > 1) conditions.push(...uniqueLetters(assumptions, column, wordsIn));
  if (words.some((word) => word.includes("("))) {
    const strength = strengthOf(words.map((word) => occurrences(word, "(")));
    const breach = `the brackets of ${name} are not balanced, and in every sample they are`;
    assumptions.adopt([relation(undefined, strength, breach, (observed) => wordsIn(observed).every(isBalanced))]);
  }
  const letters = lettersOf(words);
  for (const letter of isSingle && words.length > 1 && letters.length <= MAX_CODES ? letters : []) {
    const holds = (observed: Observations): boolean => wordsIn(observed).every((word) => word.includes(letter));
    const breach = `${name} has no "${letter}", and every sample does`;
    assumptions.adopt([relation(undefined, strengthOf(words.map(() => 0.7)), breach, holds)]);
  }
  const alphabet = describeAlphabet(assumptions, column);
  if (lengthFrom) return (isKept) => `[${alphabet(isKept)}]{${lengthFrom.name}}`;
  if (words.length > 0 && words.every(({ length }) => length === 1)) return (isKept) => `[${alphabet(isKept)}]`;
  const length: Quantity = {
    subject: field.kind === "array" || field.kind === "list" ? `${name} has a word of length` : `len(${name}) is`,
    role: isSingle ? "size" : "length",
    valuesIn: (observed) => wordsIn(observed).map(({ length }) => BigInt(length)),
    amounts: assumptions.samples.totalsOf(field),
  };
  const lengths = boundsOf(assumptions, length, relatedBounds(assumptions, column));
  return (isKept) => `[${alphabet(isKept)}]{${[...new Set(lengths(isKept))]}}`.replace(/\{1\}$/, "");
}

/** A few words that come again and again are keywords. An emoji needs choices too, because no alphabet can hold one. */
export function choicesOf(words: string[], mayBeKeywords: boolean): string | undefined {
  const distinct = [...new Set(words)];
  const letters = lettersOf(distinct);
  const areFew = distinct.length <= MAX_CHOICES && words.length >= 1.5 * distinct.length;
  const areKeywords = areFew && distinct.some(({ length }) => length > 1);
  const isNeeded = (mayBeKeywords && areKeywords) || letters.some(({ length }) => length > 1);
  const isPossible = !letters.includes('"') && !letters.includes(" ");
  return isNeeded && isPossible ? distinct.map((word) => `"${word}"`).join("|") : undefined;
}

export const lettersOf = (words: string[]): string[] => [...new Set(words.join(""))].sort();

const isIn = (range: string) => (letter: string) => new RegExp(`[${range}]`).test(letter);

/** The letters of the samples, or else the whole ranges that they come from. */
function describeAlphabet(assumptions: Assumptions, { field, name }: Column): Writer {
  const words = assumptions.samples.wordsOf(field);
  const letters = lettersOf(words);
  const ranges = LETTER_RANGES.filter((range) => letters.some(isIn(range)));
  const seen = alphabetOf(letters);
  const whole = alphabetOf(letters, ranges);
  if (seen === whole) return () => whole;
  // A few capital letters or digits are usually codes, such as L and R. A few small letters are usually any word.
  const priorBits = ranges.includes("a-z") ? 0 : 2;
  const bits = words.join("").length * Math.log2(1 + 1 / letters.length) + priorBits;
  const strength = letters.length >= LETTERS_OF_WHOLE_RANGE ? STRENGTH.chance : strengthOf([], bits);
  const findBreach = (observed: Observations): string | undefined => {
    const other = lettersOf(observed.wordsOf(field)).find((letter) => !letters.includes(letter));
    return other && `${name} has the letter "${other}", and no sample does`;
  };
  const [assumption] = assumptions.adopt([{ kind: "most", text: seen, strength, findBreach }]);
  return (isKept) => (isKept(assumption) ? seen : whole);
}

/** The letters that each word or grid has exactly once, such as the start of a maze. */
export function uniqueLetters(
  assumptions: Assumptions,
  { name, field }: Column,
  textsIn: Reading<string>,
): Assumption[] {
  const texts = textsIn(assumptions.samples);
  const words = assumptions.samples.wordsOf(field);
  const letters = lettersOf(words);
  const unique = letters.filter((letter) => texts.every((text) => occurrences(text, letter) === 1));
  const isEvidence = unique.length <= 3 && texts.some(({ length }) => length >= 2 * letters.length);
  if (!isEvidence || choicesOf(words, false)) return [];
  const assume = (letter: string): Assumption => {
    // Capital letters and signs are often marks.
    const strength = strengthOf(texts.map(() => (/[a-z\d]/.test(letter) ? 1 : 4)));
    const breach = `${name} does not have exactly one "${letter}", and every sample does`;
    const holds = (observed: Observations): boolean => textsIn(observed).every((one) => occurrences(one, letter) === 1);
    return relation(`count(${name},"${letter}") == 1`, strength, breach, holds);
  };
  return assumptions.adopt(unique.filter((letter) => letter !== '"').map(assume));
}

function isBalanced(word: string): boolean {
  let depth = 0;
  for (const letter of word) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** Writes these ranges, and the sorted letters outside them. A run of letters becomes a range too, such as `a-e`. */
export function alphabetOf(letters: string[], ranges: string[] = []): string {
  const runs: string[][] = [];
  for (const letter of letters.filter((one) => !isIn(ranges.join(""))(one))) {
    const previous = runs.at(-1)?.at(-1) ?? "";
    const continuesRun =
      /^[a-zA-Z\d]{2}$/.test(previous + letter) && previous.charCodeAt(0) + 1 === letter.charCodeAt(0);
    if (continuesRun) runs.at(-1)?.push(letter);
    else runs.push([letter]);
  }
  const written = runs.map((run) =>
    run.length > 3 ? `${run[0]}-${run.at(-1)}` : run.join("").replace(/[-\\\]"]/, "\\$&"),
  );
  return ranges.join("") + written.join("");
}
