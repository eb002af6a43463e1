// The assumptions that hold for each value of a field alone: it is not 0, it is odd or even, or it is prime.
import { isPrime } from "../primes.ts";
import { type Assumption, type Assumptions, relation, STRENGTH, strengthOf } from "./assumption.ts";
import type { Column } from "./types.ts";

const STRENGTH_OF_NOT_ZERO = 5;
/** The evidence of each distinct value. People like round numbers, so even ones prove less than odd ones. */
const BITS_PER_VALUE = { even: 0.5, odd: 1, prime: 1.5 };
/** Few statements demand primes. */
const PRIOR_BITS_OF_PRIME = -2;
/** Up to this value, so many numbers are prime that they are no evidence. */
const MAX_COMMON_PRIME = 12n;

/** The conditions are for a `where` line, and the flags follow the field's range. */
export function propertiesOf(assumptions: Assumptions, column: Column): Record<"conditions" | "flags", Assumption[]> {
  const { field, name, pair } = column;
  const distinct = [...new Set(assumptions.samples.wordsOf(field))].map(BigInt);
  const property = (text: string | undefined, strength: number, what: string, holds: (value: bigint) => boolean) =>
    relation(text, strength, `${name} has ${what}, and no sample does`, (observed) =>
      observed.wordsOf(field).every((word) => holds(BigInt(word))),
    );
  const where = (text: string): string | undefined => (field.kind === "scalar" ? `${name} ${text}` : undefined);

  const conditions: Assumption[] = [];
  const flags: Assumption[] = [];
  if (distinct.some((value) => value < 0n)) {
    const notZero = property(where("!= 0"), STRENGTH_OF_NOT_ZERO, "the value 0", (value) => value !== 0n);
    conditions.push({ ...notZero, isPrinted: false });
  } else if (distinct.length > 2 && !pair) {
    const parity = distinct[0] % 2n;
    const bitsOfParity = (distinct.length - 1) * (parity ? BITS_PER_VALUE.odd : BITS_PER_VALUE.even);
    const strength = strengthOf([], Math.min(bitsOfParity, STRENGTH.certain - 1));
    const what = parity ? "an even value" : "an odd value";
    if (strength > STRENGTH.chance)
      conditions.push(property(where(`% 2 == ${parity}`), strength, what, (value) => value % 2n === parity));

    const bitsOfPrime = BITS_PER_VALUE.prime * distinct.length + PRIOR_BITS_OF_PRIME;
    if (distinct.some((value) => value > MAX_COMMON_PRIME))
      flags.push(property("prime", strengthOf([], bitsOfPrime), "a value that is no prime", isPrime));
  }
  return { conditions: assumptions.adopt(conditions), flags: assumptions.adopt(flags) };
}
