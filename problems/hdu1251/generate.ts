import { allWords, distinct, LOWERCASE, type Random, seeded, times } from "triekit/generate";

const LONGEST = 10;

/** Prefixes of the words, half of them with one letter changed or added. */
function nearQueries(random: Random, words: string[], count: number, alphabet = LOWERCASE): string[] {
  return times(count, (index) => {
    const prefix = random.prefix(random.pick(words));
    if (index % 2 === 0) return prefix;
    const at = random.integer(0, Math.min(prefix.length, LONGEST - 1));
    return prefix.slice(0, at) + random.pick(alphabet) + prefix.slice(at + 1);
  });
}

function withQueries(random: Random, words: string[], count: number, alphabet?: string): string[] {
  return [...random.shuffled(distinct(words)), "", ...nearQueries(random, words, count, alphabet)];
}

const everyWordUpTo = (alphabet: string, longest: number): string[] =>
  times(longest, (index) => allWords(alphabet, index + 1)).flat();

// No case has over 280,000 textbook nodes. The README says why.
export const cases = seeded({
  "every-letter": () => [...LOWERCASE, ...allWords("az", 2), "", ...everyWordUpTo(LOWERCASE, 2)],
  "chain-longest-first": () => [...times(10, (i) => "a".repeat(10 - i)), "", ...times(10, (i) => "a".repeat(i + 1))],
  "chain-shortest-first": () => [...times(9, (i) => "z".repeat(i + 1)), "", ...times(10, (i) => "z".repeat(10 - i))],
  "one-word": (random) => withQueries(random, [random.word(LOWERCASE, LONGEST)], 200),
  "one-query": (random) => [...allWords("abc", 4), "", random.word("abc", 2)],
  "differ-in-last-letter": (random) =>
    withQueries(random, [...LOWERCASE].map((last) => `qwertyuio${last}`).slice(6), 600),
  "dense-two-letters": (random) => [
    ...distinct(times(600, () => random.word("ab", 1, LONGEST))),
    "",
    ...random.shuffled(everyWordUpTo("ab", LONGEST)),
  ],
  "dense-three-letters": (random) =>
    withQueries(
      random,
      times(5000, () => random.word("amz", 1, LONGEST)),
      10_000,
      "amz",
    ),
  sorted: (random) => [...everyWordUpTo("abcde", 6).sort(), "", ...times(5000, () => random.word("abcdef", 1, 7))],
  // Prefixes with 65,536 words and more: a 16-bit count wraps, and counting them one by one is slow.
  "big-counts": (random) => [
    ...random.shuffled([
      ...allWords("abcd", 8).map((word) => `za${word}`),
      ...allWords("abcd", 8).map((word) => `zb${word}`),
    ]),
    "",
    ...times(100_000, () => `z${random.word("ab", 0, 3)}`),
  ],
  "most-nodes": (random) =>
    withQueries(
      random,
      times(37_000, () => random.word(LOWERCASE, LONGEST)),
      100_000,
    ),
  // Words and queries of all lengths: a solution that keeps them apart by length gains nothing.
  "full-mixed-lengths": (random) =>
    withQueries(
      random,
      times(250_000, () => random.word("abcd", 1, LONGEST)),
      100_000,
      "abcd",
    ),
  "most-words": (random) =>
    withQueries(
      random,
      times(300_000, () => random.word("abcdefghijklmnopqrstuz", 4)),
      100_000,
    ),
});
