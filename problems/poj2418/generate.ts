import { allWords, LOWERCASE, type Random, seeded, times } from "triekit/generate";

const LONGEST = 30;
const LETTERS = LOWERCASE + LOWERCASE.toUpperCase();

const census = (random: Random, trees: number, names: string[]): string[] => times(trees, () => random.pick(names));

// A total that 128 divides can give a tie in the fifth decimal. Only with 128 itself is the tie exact however a
// solution orders its division, so no other case has such a total.
export const cases = seeded({
  ties: (random) => random.shuffled([1, 3, 5, 7, 112].flatMap((count) => times(count, () => `Oak ${count}`))),
  "prefixes-and-spaces": (random) =>
    census(
      random,
      999,
      allWords("aB ", 4).map((name) => `A${name}`.trim()),
    ),
  "punctuation-and-digits": (random) =>
    census(
      random,
      5000,
      times(500, () => random.word("!'-.09AZ_az~", 1, 3)),
    ),
  "full-mixed-lengths": (random) =>
    census(
      random,
      1_000_000,
      times(10_000, () => random.word("abAB", 1, LONGEST)),
    ),
  "full-one-species": () => times(1_000_000, () => "Z".repeat(LONGEST)),
  "full-long-names": (random) =>
    census(
      random,
      1_000_000,
      times(10_000, () => `${random.word(LETTERS, 14)} ${random.word(LETTERS, 15)}`),
    ),
  "full-shared-start": (random) =>
    census(
      random,
      1_000_000,
      allWords("abcdefghij", 4).map((end) => `${"Red Oak ".repeat(3)}of${end}`),
    ),
});
