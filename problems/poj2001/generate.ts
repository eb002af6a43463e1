import { allWords, distinct, LOWERCASE, seeded, times } from "triekit/generate";

const MOST = 1000;
const LONGEST = 20;

export const cases = seeded({
  "every-letter": () => [...LOWERCASE],
  chains: (random) =>
    random.shuffled([...LOWERCASE].flatMap((letter) => times(LONGEST, (index) => letter.repeat(index + 1)))),
  "full-most-nodes": (random) => distinct(times(MOST, () => random.word(LOWERCASE, LONGEST))),
  "full-shared-start": (random) =>
    random.shuffled(allWords("abcdefghij", 3).map((end) => "z".repeat(LONGEST - 3) + end)),
  "full-mixed-lengths": (random) => distinct(times(3 * MOST, () => random.word("ab", 1, LONGEST))).slice(0, MOST),
});
