// A value of 64 bits is handled as two ints of 32 bits, because each operation on a bigint allocates memory.

export type Integer = number | bigint;

export function highHalf(value: Integer): number {
  return typeof value === "number" ? (value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
}

export function lowHalf(value: Integer): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** Returns the value that has these two halves. It is a bigint if `like` is a bigint, and a number otherwise. */
export function joinHalves(high: number, low: number, like: Integer): Integer {
  if (typeof like === "bigint") return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
  if (high >>> 21 !== 0) throw new RangeError("the xor is too large for a number: ask with a bigint");
  return high === 0 ? low >>> 0 : high * 2 ** 32 + (low >>> 0);
}

/** Returns one bit of a value. JavaScript takes a shift count modulo 32, so the same shift works for both halves. */
export function bitAt(high: number, low: number, bit: number): number {
  return ((bit < 32 ? low : high) >>> bit) & 1;
}

/** Returns the position of the highest set bit, or -1 for the value 0. */
export function highestBit(high: number, low: number): number {
  return high === 0 ? 31 - Math.clz32(low) : 63 - Math.clz32(high);
}

/** Returns whether the first value is less than the other, when both are read as unsigned. */
export function isBelow(high: number, low: number, otherHigh: number, otherLow: number): boolean {
  return high === otherHigh ? low >>> 0 < otherLow >>> 0 : high >>> 0 < otherHigh >>> 0;
}
