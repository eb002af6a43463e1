// A guess is a shape and a list of assumptions. An assumption is anything that all the samples have in common.
import type { Observations } from "./observe.ts";

export interface Assumption {
  /** `least` and `most` are constant bounds. Everything else is a relation. */
  kind: "least" | "most" | "relation";
  /** How unlikely it is, in bits, that the samples meet it by chance. The search drops the weakest ones first. */
  strength: number;
  /** The words that state it in a format. If the language has none, the inputs that break it are thrown away. */
  text?: string;
  /** Whether the format for the user to correct has it. By default, it has those that are probable. */
  isPrinted?: boolean;
  /** Says in a sentence how these inputs break it, if they do. */
  findBreach(observed: Observations): string | undefined;
}

export const STRENGTH = {
  /** It holds only in inputs that are like the samples. */
  chance: 0,
  /** It holds in inputs that are a little beyond the samples too. */
  near: 1,
  probable: 4,
  /** It is never dropped. */
  certain: 10,
};

/** One sample is no more evidence than this, because a person who writes one likes patterns such as 1 2 3. */
const MAX_BITS_OF_SAMPLE = 4;
const MIN_BITS = 2;

export function strengthOf(bitsOfSamples: number[], priorBits = 0): number {
  const bits = bitsOfSamples.reduce((sum, one) => sum + Math.min(one, MAX_BITS_OF_SAMPLE), priorBits);
  return bits < MIN_BITS ? STRENGTH.chance : Math.min(Math.floor(bits), STRENGTH.certain);
}

/** Makes a relation from a test of the inputs, and the sentence for inputs that fail it. */
export function relation(
  text: string | undefined,
  strength: number,
  breach: string,
  holds: (observed: Observations) => boolean,
): Assumption {
  return { kind: "relation", text, strength, findBreach: (observed) => (holds(observed) ? undefined : breach) };
}

export const isPrinted = (assumption: Assumption): boolean =>
  assumption.isPrinted ?? assumption.strength >= STRENGTH.probable;

export type IsKept = (assumption: Assumption) => boolean;

/** Writes a part of a format with the assumptions that are kept. */
export type Writer<Text = string> = (isKept: IsKept) => Text;

export const textsOf = (assumptions: Assumption[], isKept: IsKept): string[] =>
  assumptions.filter(isKept).flatMap(({ text }) => text ?? []);

/** Collects the assumptions of one guess. */
export class Assumptions {
  readonly all: Assumption[] = [];

  /** With `hasHugeConstants`, the programs have constants far above 10^9, so their input may have such numbers too. */
  constructor(
    readonly samples: Observations,
    readonly hasHugeConstants: boolean,
  ) {}

  /** Keeps the candidates that all the samples meet, and returns them. */
  adopt(candidates: Assumption[]): Assumption[] {
    const met = candidates.filter(({ findBreach }) => !findBreach(this.samples));
    this.all.push(...met);
    return met;
  }
}
