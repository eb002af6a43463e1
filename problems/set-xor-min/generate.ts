import { type Lines, type Random, seeded, times } from "triekit/generate";

const MOST = 500_000;
const LARGEST = 2 ** 30 - 1;
const [ADD, REMOVE, ASK] = [0, 1, 2];

type Query = [kind: number, value: number];

/** The set must not be empty when it is asked, so such a question becomes an addition. */
function legal(queries: Query[]): Lines {
  const members = new Set<number>();
  const lines = queries.map(([wanted, value]) => {
    const kind = wanted === ASK && members.size === 0 ? ADD : wanted;
    if (kind === ADD) members.add(value);
    if (kind === REMOVE) members.delete(value);
    return `${kind} ${value}`;
  });
  return [lines.length, ...lines];
}

const anyValue = (random: Random): number => random.integer(0, LARGEST);
const mixed = (random: Random, count: number, values: number[]): Lines =>
  legal(times(count, () => [random.integer(ADD, ASK), random.pick(values)]));

export const cases = seeded({
  "dense-low-bits": (random) =>
    mixed(
      random,
      5000,
      times(8, (value) => value),
    ),
  "single-bits": (random) => mixed(random, 5000, times(30, (bit) => [2 ** bit, LARGEST - 2 ** bit]).flat()),
  "full-mixed": (random) =>
    mixed(
      random,
      MOST,
      times(100_000, () => anyValue(random)),
    ),
  // Values of all magnitudes share long starts, where uniform ones part within twenty bits.
  "full-mixed-magnitudes": (random) =>
    mixed(
      random,
      MOST,
      times(100_000, () => anyValue(random) >> random.integer(0, 29)),
    ),
  "full-additions": (random) => legal(times(MOST, (index) => [index < MOST - 10 ? ADD : ASK, anyValue(random)])),
  "full-questions": (random) => legal(times(MOST, (index) => [index < MOST / 2 ? ADD : ASK, anyValue(random)])),
});
