import { type Lines, LOWERCASE, type Random, seeded, times } from "triekit/generate";

const MOST_CASES = 10;
const MOST_KEYWORDS = 10_000;
const LONGEST = 50;
const LONGEST_TEXT = 1_000_000;

type Search = [keywords: string[], text: string];

const counted = (searches: Search[]): Lines => [
  searches.length,
  ...searches.flatMap(([keywords, text]) => [keywords.length, ...keywords, text]),
];

/** About half of the keywords are cut from the text. */
function planted(random: Random, alphabet: string, count: number, shortest: number, textLength: number): Search {
  const text = random.word(alphabet, textLength);
  const keyword = (): string => {
    const word = random.word(alphabet, shortest, LONGEST);
    const start = random.integer(0, textLength - 1);
    return random.integer(0, 1) ? word : text.slice(start, start + word.length);
  };
  return [times(count, keyword), text];
}

// HDU does not say how many cases it has. Ten of full size take a textbook automaton to the limit, so no input has them.
export const cases = seeded({
  "dense-two-letters": (random) =>
    counted(times(MOST_CASES, () => [times(30, () => random.word("ab", 1, 9)), random.word("ab", 1, 60)])),
  "most-cases": (random) => counted(times(MOST_CASES, () => planted(random, "abz", 300, 1, 5000))),
  "full-most-nodes": (random) => counted([planted(random, LOWERCASE, MOST_KEYWORDS, LONGEST, LONGEST_TEXT)]),
  "full-mixed-lengths": (random) => counted([planted(random, LOWERCASE, MOST_KEYWORDS, 1, LONGEST_TEXT)]),
  // Together these cases have 600,000 nodes, more than one case can have. So a solution must reuse its nodes.
  "many-tries": (random) => counted(times(MOST_CASES, () => planted(random, "abc", 1400, LONGEST, 20_000))),
  // Fifty keywords end at each letter. There is only one text, because ten would put a solution that walks every link
  // so close to the limit that its verdict would depend on the machine.
  "full-chains": () => counted([[times(LONGEST, (length) => "a".repeat(length + 1)), "a".repeat(LONGEST_TEXT)]]),
});
