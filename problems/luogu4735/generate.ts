import fc from "fast-check";
import { type Lines, type Random, seeded, times, toInput } from "triekit/generate";

const MOST = 300_000;
const LARGEST = 10_000_000;

/** A query has two places, and an append has none. */
type Command = [value: number, places?: [number, number]];
type Input = [array: number[], commands: Command[]];

/** Each place is taken modulo the length so far, so every query is legal. */
function legal([array, commands]: Input): Lines {
  let length = array.length;
  const lines = commands.map(([value, places]) => {
    if (!places) {
      length++;
      return `A ${value}`;
    }
    const ends = places.map((place) => 1 + (place % length));
    return `Q ${Math.min(...ends)} ${Math.max(...ends)} ${value}`;
  });
  return [`${array.length} ${commands.length}`, array.join(" "), ...lines];
}

function mixed(random: Random, count: number, largest: number, percentOfQueries: number): Lines {
  const value = (): number => random.integer(0, largest);
  const place = (): number => random.integer(0, 2 ** 30);
  const command = (): Command =>
    random.integer(1, 100) <= percentOfQueries ? [value(), [place(), place()]] : [value()];
  return legal([times(count, value), times(count, command)]);
}

export const cases = seeded({
  "few-values": (random) => mixed(random, 2000, 7, 70),
  "short-array": (random) => mixed(random, 40, LARGEST, 90),
  "full-queries": (random) => mixed(random, MOST, LARGEST, 90),
  "full-most-versions": (random) => mixed(random, MOST, LARGEST, 1),
});

const smallValue = fc.oneof(fc.nat(7), fc.nat(LARGEST));
const smallPlaces = fc.option(fc.tuple(fc.nat(30), fc.nat(30)), { nil: undefined, freq: 3 });

export const small: fc.Arbitrary<Input> = fc.tuple(
  fc.array(smallValue, { minLength: 1 }),
  fc.array(fc.tuple(smallValue, smallPlaces), { minLength: 1 }),
);

export const render = (input: Input): string => toInput(legal(input));
