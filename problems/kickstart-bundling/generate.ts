import { type Lines, LOWERCASE, seeded, times } from "triekit/generate";

const LETTERS = LOWERCASE.toUpperCase();

type Bundle = [groupSize: number, words: string[]];

const counted = (bundles: Bundle[]): Lines => [
  bundles.length,
  ...bundles.flatMap(([size, words]) => [`${words.length} ${size}`, ...words]),
];

export const cases = seeded({
  "most-cases": (random) =>
    counted(
      times(100, (): Bundle => {
        const size = random.integer(2, 5);
        return [size, times(size * random.integer(1, 8), () => random.word("AZ", 1, 6))];
      }),
    ),
  "one-group": (random) => counted([[100_000, times(100_000, () => `KICK${random.word(LETTERS, 0, 16)}`)]]),
  "most-words": (random) => counted([[2, times(100_000, () => random.word(LETTERS, 20))]]),
  "dense-two-letters": (random) => counted([[5, times(100_000, () => random.word("AB", 1, 20))]]),
  "two-equal-giants": (random) => counted([[2, Array(2).fill(random.word(LETTERS, 1_000_000))]]),
  "one-giant": (random) => counted([[2, ["A", `A${random.word(LETTERS, 1_999_998)}`]]]),
  staircase: (random) => counted([[3, random.shuffled(times(1998, (index) => "A".repeat(index + 1)))]]),
});
