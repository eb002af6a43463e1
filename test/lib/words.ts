import fc from "fast-check";

export const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

const of = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength, size: "max" });

/** Words that collide often, so that buckets fill and burst. The stems make wide entries and chains of branches. */
export const word = fc
  .tuple(
    fc.constantFrom("", "", "", "ab".repeat(9), "a".repeat(250), "__proto__", "字典"),
    fc.oneof(of("ab", 7), of("abcz", 9), of("a\0éè字存😀😁\uffff\ufeff", 4)),
  )
  .map(([stem, rest]) => stem + rest);

/** Numbers near 0 and near the top share long runs of bits, and often repeat. */
export function valueOfBits(bits) {
  const greatest = 2 ** bits - 1;
  const low = fc.nat(Math.min(7, greatest));
  return fc.oneof(
    low,
    low.map((value) => greatest - value),
    fc.integer({ min: 0, max: greatest }),
  );
}
