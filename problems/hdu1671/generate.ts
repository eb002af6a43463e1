import { allWords, DIGITS, distinct, type Lines, type Random, seeded, times } from "triekit/generate";

const LONGEST = 10;
const MOST_LISTS = 40;
const MOST_NUMBERS = 10_000;

const counted = (lists: string[][]): Lines => [lists.length, ...lists.flatMap((list) => [list.length, ...list])];

/** A consistent list: each random number is kept only if it conflicts with none before it. */
function consistent(tries: number, newNumber: () => string): string[] {
  const numbers = new Set<string>();
  const prefixes = new Set<string>();
  for (const number of times(tries, newNumber)) {
    const own = times(number.length, (index) => number.slice(0, index + 1));
    if (prefixes.has(number) || own.some((prefix) => numbers.has(prefix))) continue;
    numbers.add(number);
    for (const prefix of own) prefixes.add(prefix);
  }
  return [...numbers];
}

/** Lists of which about half get one more number, anywhere, that cuts or extends another. */
function halfSpoiled(random: Random, tries: () => number, newNumber: () => string): Lines {
  return counted(
    times(MOST_LISTS, () => {
      const list = consistent(tries(), newNumber);
      const victim = random.pick(list);
      const rival = random.pick([victim.slice(0, -1), random.prefix(victim), (victim + newNumber()).slice(0, LONGEST)]);
      return random.shuffled(distinct(rival && random.integer(0, 1) ? [...list, rival] : list));
    }),
  );
}

/** The largest trie that a list can have: all its numbers part at the fourth digit. */
const widest = (random: Random): string[] =>
  random.shuffled(allWords(DIGITS, 4)).map((start) => start + random.word(DIGITS, LONGEST - 4));

/** A conflict between each two lengths, and its twin that misses by the shorter number's last digit. */
function lengthPairs(random: Random, part: number): Lines {
  const lists = times(LONGEST, (shorter) =>
    times(LONGEST - shorter - 1, (more) => {
      const long = random.word(DIGITS, shorter + more + 2);
      const miss = long.slice(0, shorter) + random.pick(DIGITS.replace(long[shorter], ""));
      return [long.slice(0, shorter + 1), miss].flatMap((short) => [
        [short, long],
        [long, short],
      ]);
    }),
  ).flat(2);
  return counted(lists.slice(part * MOST_LISTS, (part + 1) * MOST_LISTS));
}

const dense = (digits: string) => (random: Random) =>
  halfSpoiled(
    random,
    () => random.integer(1, 12),
    () => random.word(digits, 1, 5),
  );

export const cases = seeded({
  ...Object.fromEntries(
    times(5, (part) => [`length-pairs-${part + 1}`, (random: Random) => lengthPairs(random, part)]),
  ),
  "dense-01": dense("01"),
  "dense-09": dense("09"),
  "dense-012": dense("012"),
  "every-digit": () =>
    counted([...DIGITS].flatMap((d) => [[d, d + d], [`5${d}${d}`, `5${d}`], [`${d}0`, `${d}9`], [...DIGITS]])),
  "lone-numbers": (random) => counted(times(MOST_LISTS, (index) => [random.word("09", 1 + (index % LONGEST))])),
  "only-zeros-differ": () =>
    counted(
      times(9, (zeros) => [
        ["1", `${"0".repeat(zeros + 1)}1`],
        ["0", "0".repeat(zeros + 2)],
      ]).flat(),
    ),
  "suffixes-and-middles": () =>
    counted([
      ["123", "23", "3"],
      ["9119", "11"],
      ["12", "21"],
      ["4294967297", "0000000001"],
    ]),
  "mixed-lengths": (random) =>
    halfSpoiled(
      random,
      () => random.integer(20, 600),
      () => random.word(DIGITS, 2, LONGEST),
    ),
  "long-numbers-two-digits": (random) =>
    halfSpoiled(
      random,
      () => 200,
      () => random.word("09", 8, LONGEST),
    ),
  "full-consistent": (random) => counted(times(MOST_LISTS, () => widest(random))),
  // Consistent, so that no search ends early, and of all lengths that a full list can have.
  "full-mixed-lengths": (random) =>
    counted(times(MOST_LISTS, () => widest(random).map((number) => number.slice(0, random.integer(4, LONGEST))))),
  "full-sorted": () =>
    counted(times(MOST_LISTS, (list) => times(MOST_NUMBERS, (n) => String(9_999_000_000 + list * 5000 + n)))),
  // The only conflict is between two ends of the list, or two neighbours at one end.
  "full-one-conflict": (random) =>
    counted(
      times(MOST_LISTS, (index) => {
        const list = widest(random);
        const last = MOST_NUMBERS - 1;
        const [short, long] = [
          [0, last],
          [last, 0],
          [0, 1],
          [last, last - 1],
          [0, 0],
        ][index % 5];
        if (short !== long) list[short] = list[long].slice(0, random.integer(4, LONGEST - 1));
        return list;
      }),
    ),
});
