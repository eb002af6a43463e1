// Finds the letters and the lengths of a word, or its choices, or its parts.
import { INTEGER } from "../reader/line.ts";
import { type FieldType, greatestOf, leastOf } from "./facts.ts";

const MAX_CHOICES = 8;
const MAX_PARTS = 7;
/** This many different letters of one case stand for all from a to z. */
const LETTERS_OF_WHOLE_RANGE = 8;

/** `lengthName` is the scalar that always equals the length. */
export function wordType(words: string[], lengthName?: string): FieldType {
  const distinct = [...new Set(words)];
  const letters = [...new Set(distinct.join(""))].sort();
  const lengths = distinct.map(({ length }) => length);
  const [shortest, longest] = [leastOf(lengths), greatestOf(lengths)];
  const areKeywords =
    !lengthName && longest > 1 && distinct.length <= MAX_CHOICES && words.length >= 1.5 * distinct.length;
  // An alphabet cannot hold an emoji.
  const needsChoices = letters.some(({ length }) => length > 1);
  if ((areKeywords || needsChoices) && !letters.includes('"') && !letters.includes(" "))
    return { text: distinct.map((word) => `"${word}"`).join("|") };
  const hasOneLength = shortest === longest && (words.length > 1 || longest === 1);
  const length = lengthName ?? (hasOneLength ? String(longest) : `1,${longest}`);
  return { letters, text: `[${alphabetOf(letters)}]${length === "1" ? "" : `{${length}}`}` };
}

/** Returns the types of the parts, if all words have digits, letters and signs in the same order, as times and dates do. */
export function partTypes(words: string[]): string[] | undefined {
  const split = words.map((word) => word.match(/\d+|[a-z]+|[^a-z\d]/gi) ?? []);
  const patternOf = (parts: string[]): string =>
    parts.map((part) => (/\d/.test(part) ? "0" : /[a-z]/i.test(part) ? "a" : part)).join("");
  const pattern = patternOf(split[0]);
  const isLikely =
    /^(a0|0a|\W?[a0](\W+[a0])+\W?)$/.test(pattern) &&
    (new Set(words).size > 1 || !pattern.includes("a") || words[0].length === 2);
  if (
    !isLikely ||
    pattern.length > MAX_PARTS ||
    pattern.includes('"') ||
    split.some((parts) => patternOf(parts) !== pattern)
  )
    return undefined;
  return split[0].map((first, index) => {
    const parts = split.map((one) => one[index]);
    if (/[^a-z\d]/i.test(first)) return `"${first}"`;
    if (!/\d/.test(first)) return wordType(parts).text;
    const numbers = parts.map(Number);
    const isPlain = first.length < 10 && parts.every((part) => INTEGER.test(part));
    return isPlain
      ? `${leastOf(numbers)}..${greatestOf(numbers)}`
      : `${[...new Set(parts)].map((part) => `"${part}"`).join("|")}`;
  });
}

/** Writes sorted letters with ranges, such as `a-e`. */
function alphabetOf(letters: string[]): string {
  const isIn = (range: string) => (letter: string) => new RegExp(`[${range}]`).test(letter);
  const ranges = ["a-z", "A-Z"].filter((range) => letters.filter(isIn(range)).length >= LETTERS_OF_WHOLE_RANGE);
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
