import { type Lines, type Random, seeded, times } from "triekit/generate";

const BASES = "ACGT";
const MOST_CASES = 20;
const MOST_SEGMENTS = 50;
const LONGEST = 20;
const LONGEST_TEXT = 1000;

type Repair = [segments: string[], text: string];

/** Makes an input with the most cases. */
function repairs(make: () => Repair): Lines {
  return [...times(MOST_CASES, make).flatMap(([segments, text]) => [segments.length, ...segments, text]), 0];
}

/** The text is made of the segments, because a random text would contain no long one. */
function planted(random: Random, shortest: number): Repair {
  const segments = times(MOST_SEGMENTS, () => random.word(BASES, shortest, LONGEST));
  const text = times(LONGEST_TEXT, () => random.pick(segments)).join("");
  return [segments, text.slice(0, LONGEST_TEXT)];
}

export const cases = seeded({
  // Many short segments leave few texts, and often none.
  "short-segments": (random) =>
    repairs(() => [times(random.integer(1, MOST_SEGMENTS), () => random.word(BASES, 2, 3)), random.word(BASES, 1, 60)]),
  "full-most-nodes": (random) => repairs(() => planted(random, LONGEST)),
  "full-mixed-lengths": (random) => repairs(() => planted(random, 2)),
});
