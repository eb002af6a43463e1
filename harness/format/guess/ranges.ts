// The constant bounds of a number or a size. Each side has several, from that of the samples to the widest one.
import { abs, max, min } from "../arithmetic.ts";
import { formatValue } from "../write.ts";
import { type Assumption, type Assumptions, isPrinted, STRENGTH, strengthOf, type Writer } from "./assumption.ts";
import type { Reading } from "./observe.ts";

export interface Quantity {
  /** Starts a sentence about one value, as in "n is". */
  subject: string;
  valuesIn: Reading<bigint>;
  /** How many values each sample has. */
  amounts: number[];
  /** A size such as n and a parameter such as k often have a minimum of 2 or 3. A length is that of one of many words. */
  role: "size" | "parameter" | "length" | "element" | "endpoint";
  /** The least size that makes sense. */
  leastSize?: bigint;
  decimals?: number;
}

/** Each list has the bounds that come from one source, such as an earlier number, and starts with the tightest. */
export interface Bounds {
  lower: Assumption[][];
  upper: Assumption[][];
}

type Step = [bound: bigint, strength: number];

const { chance, near, certain } = STRENGTH;
/** Statements often rule out the values below these. The smaller the value, the later the search tries it. */
const LEAST = { three: 2, two: 3, one: 5 };
const SIZES: Step[] = [
  [30n, near],
  [200n, certain],
];
const NUMBERS = { near: 100n, large: 10_000n, far: 10n ** 9n, huge: 10n ** 18n };
/** A sample with a large number is usually near the true bound, and one with exactly 10^8 is probably at it. */
const MOST = { large: 4, far: 5, exact: 7 };

/** Returns the writer of the two bounds. `relations` are the bounds that use earlier items. */
export function boundsOf(
  assumptions: Assumptions,
  quantity: Quantity,
  relations: Bounds = { lower: [], upper: [] },
): Writer<[lower: string, upper: string]> {
  // If a number is surely an index into 1..n, it is just as surely never 0.
  const strengthOfIndex = quantity.role === "element" ? (relations.upper[0]?.at(-1)?.strength ?? chance) : chance;
  const steps = stepsOf(assumptions, quantity, Math.max(LEAST.one, strengthOfIndex));
  const sideOf = (kind: "least" | "most", related: Assumption[][]): Writer => {
    const constants = assumptions.adopt(steps[kind].map((step) => boundAt(quantity, kind, step, steps[kind][0][0])));
    // A person would write one bound: the best relation, or else a round number.
    const strengthOfRound = kind === "least" ? STRENGTH.probable : near;
    const printed = related.flat().find(isPrinted) ?? constants.find(({ strength }) => strength >= strengthOfRound);
    const sources = [...related, constants];
    for (const assumption of sources.flat()) assumption.isPrinted = assumption === printed;
    return (isKept) => {
      const texts = sources.flatMap((source) => source.find(isKept)?.text ?? []);
      return texts.length === 1 ? texts[0] : `${kind === "least" ? "max" : "min"}(${texts})`;
    };
  };
  const lower = sideOf("least", relations.lower);
  const upper = sideOf("most", relations.upper);
  return (isKept) => [lower(isKept), upper(isKept)];
}

function stepsOf(
  assumptions: Assumptions,
  quantity: Quantity,
  strengthOfOne: number,
): Record<"least" | "most", Step[]> {
  const { samples, hasHugeConstants } = assumptions;
  const { role, amounts, leastSize = 1n, decimals = 0 } = quantity;
  const seen = quantity.valuesIn(samples);
  const least = seen.reduce(min, seen[0] ?? 1n);
  const most = seen.reduce(max, least);
  // Many values in a narrow range show that the range is complete, as with digits or with the kinds of a query.
  const width = Number(most - least) + 1;
  const density = strengthOf(amounts.map((amount) => amount * Math.log2(1 + 1 / width)));
  const strengthOfSeen = width > 2 ? Math.min(density, certain - 1) : density;

  const isSize = role === "size" || role === "length";
  const mayStartHigher = least > 0n && (role === "size" || role === "parameter");
  const wider = isSize ? SIZES : widerNumbers(max(abs(least), abs(most)), decimals, hasHugeConstants);
  const small: Step[] = [
    [3n, LEAST.three],
    [max(2n, leastSize), LEAST.two],
  ];
  const fromOne: Step[] = [
    [isSize ? leastSize : 1n, strengthOfOne],
    [isSize ? leastSize : 0n, certain],
  ];
  if (role === "endpoint") return { least: [[min(least, 1n), certain]], most: inOrder(wider, max) };
  const lower = least < 0n ? wider.map(([bound, strength]): Step => [-bound, strength]) : fromOne;
  return {
    least: inOrder([[least, strengthOfSeen], ...(mayStartHigher ? small : []), ...lower], min),
    most: inOrder([[most, strengthOfSeen], ...wider], max),
  };
}

function widerNumbers(largest: bigint, decimals: number, hasHugeConstants: boolean): Step[] {
  const scale = 10n ** BigInt(decimals);
  const rounded = 10n ** BigInt(String(largest - 1n).length);
  const strengthIfLarge = largest === rounded ? MOST.exact : MOST.large;
  const strength = largest < NUMBERS.large ? near : strengthIfLarge;
  const huge: Step[] = hasHugeConstants ? [[NUMBERS.huge * scale, certain]] : [];
  return [[max(rounded, NUMBERS.near), strength], [NUMBERS.far * scale, MOST.far], ...huge];
}

/** Makes each step wider and no weaker than the one before it. The last step is never dropped. */
function inOrder(steps: Step[], wider: (a: bigint, b: bigint) => bigint): Step[] {
  const strengths = new Map<bigint, number>();
  let bound = steps[0][0];
  let strength = chance;
  for (const [nextBound, nextStrength] of steps) {
    bound = wider(bound, nextBound);
    strength = Math.max(strength, nextStrength);
    strengths.set(bound, strength);
  }
  strengths.set(bound, certain);
  return [...strengths];
}

function boundAt(quantity: Quantity, kind: "least" | "most", [bound, strength]: Step, seen: bigint): Assumption {
  const show = (value: bigint): string => formatValue(value, quantity.decimals ?? 0);
  const extremeOf = kind === "least" ? min : max;
  const direction = kind === "least" ? "more" : "less";
  return {
    kind,
    strength,
    text: show(bound).replace(/^(-?1)(0{4,})$/, (_, one, zeros) => `${one}e${zeros.length}`),
    findBreach(observed) {
      const extreme = quantity.valuesIn(observed).reduce(extremeOf, bound);
      if (extreme === bound) return undefined;
      return `${quantity.subject} ${show(extreme)}, and the samples have ${show(seen)} or ${direction}`;
    },
  };
}
