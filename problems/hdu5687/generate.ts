import { allWords, type Lines, LOWERCASE, type Random, seeded, times } from "triekit/generate";

const LONGEST = 30;
const MOST = 100_000;

const counted = (commands: string[]): Lines => [commands.length, ...commands];
const each = (command: string, words: string[]): string[] => words.map((word) => `${command} ${word}`);
const prefixesOf = (word: string): string[] => times(word.length, (index) => word.slice(0, index + 1));

/** Random commands. Deletes and searches are mostly near a recent word, so that they hit and miss alike. */
function mixed(random: Random, count: number, newWord: () => string, alphabet: string, shortestDelete = 1): Lines {
  const words = [newWord()];
  const near = (shortest: number): string => {
    const word = words[Math.max(0, words.length - random.integer(1, random.pick([3, 30, words.length])))];
    const prefix = word.slice(0, random.integer(Math.min(shortest, word.length), word.length));
    if (random.integer(0, 3) > 0) return prefix;
    return prefix.slice(0, Math.min(LONGEST - 1, prefix.length - random.integer(0, 1))) + random.pick(alphabet);
  };
  return counted(
    times(count, () => {
      const roll = random.integer(0, 19);
      if (roll >= 10) return `search ${near(1)}`;
      if (roll >= 7) return `delete ${near(shortestDelete)}`;
      words.push(roll === 0 ? near(1) : newWord());
      return `insert ${words.at(-1)}`;
    }),
  );
}

// No case makes a textbook trie allocate 370,000 nodes, even one that never reuses what a delete cuts off.
export const cases = seeded({
  "every-letter": () => {
    const searches = each("search", allWords(LOWERCASE, 1));
    return counted(
      [...LOWERCASE].flatMap((a) => [`insert ${a}${a}`, `search ${a}${a}`, ...searches, `delete ${a}`, `search ${a}`]),
    );
  },
  "cut-at-every-depth": (random) => {
    const word = random.word(LOWERCASE, LONGEST);
    const searches = each("search", prefixesOf(word));
    return counted(
      prefixesOf(word).flatMap((cut) => [
        `insert ${word}`,
        `delete ${cut}`,
        ...searches,
        `insert ${cut}`,
        ...searches,
        `delete ${word[0]}`,
      ]),
    );
  },
  "repeats-and-siblings": () =>
    counted(
      times(20, (count) => [
        ...each("insert", [...times(count + 1, () => "abc"), "abd", "a"]),
        ...["abc", "abc", "abd", "ab", "a"].flatMap((cut) => [
          `delete ${cut}`,
          ...each("search", ["a", "ab", "abc", "abd"]),
        ]),
      ]).flat(),
    ),
  "dense-one-letter": (random) => mixed(random, 3000, () => random.word("z", 1, LONGEST), "z"),
  "dense-two-letters": (random) => mixed(random, 20_000, () => random.word("ab", 1, 5), "ab"),
  "dense-three-letters": (random) => mixed(random, 20_000, () => random.word("amz", 1, 8), "amz", 3),
  "long-shared-stem": (random) => mixed(random, 20_000, () => "ab".repeat(13) + random.word("az", 0, 4), "az", 25),
  // A count of 8 or 16 bits is back at 0 just when it is looked at.
  "big-counts": () =>
    counted([
      ...times(257, () => [...times(256, () => "insert abc"), "search ab", "search abc"]).flat(),
      ...["insert ad", "delete ab", "search abc", "search a", "delete ad", "search a"],
    ]),
  "most-nodes": (random) => mixed(random, 42_000, () => random.word(LOWERCASE, LONGEST), LOWERCASE, 4),
  "full-mixed": (random) => mixed(random, MOST, () => random.word(LOWERCASE, 4, 12), LOWERCASE, 3),
  // Many live words that share a long start, then commands that match none: a scan of the list compares them all.
  "full-misses": (random) => {
    const word = (last: string): string => `${"trie".repeat(6)}${random.word(LOWERCASE, 5)}${last}`;
    return counted([
      ...times(MOST / 2, () => `insert ${word("a")}`),
      ...times(MOST / 2, (index) => `${index % 3 === 0 ? "delete" : "search"} ${word(index % 50 === 1 ? "" : "b")}`),
    ]);
  },
  // Live words of all lengths, and prefixes of all lengths that mostly miss by their last letter.
  "full-mixed-lengths": (random) => {
    const word = (): string => "trie".repeat(7).slice(0, random.integer(0, 25)) + random.word("abcdefgh", 1, 4);
    return counted([
      ...times(MOST / 2, () => `insert ${word()}`),
      ...times(MOST / 2, (index) => `${index % 3 === 0 ? "delete" : "search"} ${word()}${index % 60 === 1 ? "" : "z"}`),
    ]);
  },
  "full-inserts": (random) => {
    const words = times(MOST - 3, () => `z${random.word(LOWERCASE, 5)}`);
    return counted([...each("insert", words), `search ${words.at(-1)}`, "delete z", `search ${words[0]}`]);
  },
  "full-searches": (random) => counted(["insert abc", ...times(MOST - 1, () => `search ${random.word("abc", 1, 3)}`)]),
});
