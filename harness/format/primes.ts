/** With these bases, the Miller-Rabin test is exact up to 3 × 10^24. */
const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
/** Up to here, trial division with ordinary numbers is faster than arithmetic with bigints. */
const MAX_FOR_DIVISION = 1e7;
/** Below this number, the first four bases are enough. */
const MAX_FOR_FOUR_BASES = 3_215_031_751n;

export function isPrime(value: bigint): boolean {
  if (value <= MAX_FOR_DIVISION) return hasNoDivisor(Number(value));
  if (BASES.some((base) => value % base === 0n)) return false;
  const bases = value < MAX_FOR_FOUR_BASES ? BASES.slice(0, 4) : BASES;
  return bases.every((base) => passesMillerRabin(value, base));
}

/** The greatest prime from `lower` to `value`, or else the least prime above `value`. */
export function primeNear(value: bigint, lower: bigint): bigint {
  for (let below = value; below >= lower && below >= 2n; below--) if (isPrime(below)) return below;
  for (let above = value < 2n ? 2n : value; ; above++) if (isPrime(above)) return above;
}

function hasNoDivisor(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) if (value % divisor === 0) return false;
  return value >= 2;
}

function passesMillerRabin(value: bigint, base: bigint): boolean {
  let odd = value - 1n;
  while (odd % 2n === 0n) odd /= 2n;
  let power = 1n;
  let square = base;
  for (let rest = odd; rest > 0n; rest /= 2n) {
    if (rest % 2n === 1n) power = (power * square) % value;
    square = (square * square) % value;
  }
  if (power === 1n) return true;
  for (let exponent = odd; exponent < value - 1n; exponent *= 2n) {
    if (power === value - 1n) return true;
    power = (power * power) % value;
  }
  return false;
}
