// A word such as 12:30 or ABC350 has parts, and a format writes them as joined items.
import { greatestOf, leastOf } from "../../system/collections.ts";
import { INTEGER } from "../reader/line.ts";
import { type Assumptions, STRENGTH, type Writer } from "./assumption.ts";
import type { Observations, Reading } from "./observe.ts";
import type { Column } from "./types.ts";
import { alphabetOf, choicesOf, lettersOf } from "./words.ts";

const partsOf = (word: string): string[] => word.match(/\d+|[a-z]+|[^a-z\d]/gi) ?? [];

export function describeParts(
  assumptions: Assumptions,
  { field }: Column,
  newName: (role: "word" | "number") => string,
): Writer {
  const writers = partsOf(assumptions.samples.wordsOf(field)[0]).map((first, index): Writer => {
    const textsIn = (observed: Observations): string[] => observed.wordsOf(field).map((word) => partsOf(word)[index]);
    if (/\d/.test(first)) return describeDigits(assumptions, newName("number"), textsIn);
    if (!/[a-z]/i.test(first)) return () => `"${first}"`;
    const texts = textsIn(assumptions.samples);
    const text = choicesOf(texts, true) ?? `${newName("word")}:[${alphabetOf(lettersOf(texts))}]${lengthsOf(texts)}`;
    return () => text;
  });
  return (isKept) => writers.map((write) => write(isKept)).join(" ~ ");
}

/** The digits keep to the samples for long, because the bound of a part is rarely a round number. */
function describeDigits(assumptions: Assumptions, name: string, textsIn: Reading<string>): Writer {
  const texts = textsIn(assumptions.samples);
  const least = leastOf(texts.map(Number));
  const most = greatestOf(texts.map(Number));
  const isPlain = texts.every((text) => text.length < 10 && INTEGER.test(text));
  const seen = isPlain ? `${least}..${most}` : [...new Set(texts)].map((text) => `"${text}"`).join("|");
  const isSeen = (text: string): boolean =>
    isPlain ? INTEGER.test(text) && Number(text) >= least && Number(text) <= most : texts.includes(text);
  const findBreach = (observed: Observations): string | undefined => {
    const other = textsIn(observed).find((text) => !isSeen(text));
    return other && `${name} is ${other}, and no sample has this`;
  };
  const [assumption] = assumptions.adopt([{ kind: "most", text: seen, strength: STRENGTH.probable, findBreach }]);
  const hasOneLength = texts.every(({ length }) => length === texts[0].length);
  const any = isPlain && !hasOneLength ? `0..${"9".repeat(String(most).length)}` : `[0-9]${lengthsOf(texts)}`;
  return (isKept) => `${name}:${isKept(assumption) ? seen : any}`;
}

function lengthsOf(texts: string[]): string {
  const lengths = texts.map(({ length }) => length);
  return `{${[...new Set([leastOf(lengths), greatestOf(lengths)])]}}`.replace("{1}", "");
}
