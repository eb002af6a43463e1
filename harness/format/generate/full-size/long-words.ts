// Under `sum len(word) <= 2e5`, the most words have one letter each. To get long words, their count must be low.
import { max } from "../../arithmetic.ts";
import type { Item, Repeat } from "../../format.ts";
import { lengthName, type Magnitudes } from "../../magnitudes.ts";

/** A program that compares words needs two of them to be slow. */
const FEWEST_WORDS = 2n;

/** Returns the counts at which the words still have their greatest length. `repeats` has the repeat around each item. */
export function countsOfLongWords(items: Item[], repeats: Map<Item, Repeat>): Magnitudes {
  const counts: Magnitudes = new Map();
  for (const word of items) {
    const fitting = longestWordsThatFit(word);
    const name = nameOfCount(word, repeats.get(word));
    if (fitting !== undefined && name !== undefined) counts.set(name, max(FEWEST_WORDS, fitting));
  }
  return counts;
}

/** Returns undefined if no fixed sum limits the lengths of the words. */
function longestWordsThatFit({ alphabet, upper, terms }: Item): bigint | undefined {
  if (!alphabet || upper.variables.length > 0) return undefined;
  const ofLengths = terms.find(({ sum, term }) => {
    const addsLength = term.variables.every(({ derivation }) => derivation?.kind !== "count");
    return addsLength && sum.relation !== ">=" && sum.limit.variables.length === 0;
  });
  return ofLengths && ofLengths.sum.limit.evaluate([]) / max(1n, upper.evaluate([]));
}

function nameOfCount(word: Item, repeat?: Repeat): string | undefined {
  if (word.maxCount) return lengthName(word);
  if (word.count) return word.count.variables[0]?.name;
  if (repeat?.until) return lengthName(repeat);
  return repeat?.upper.variables[0]?.name;
}
