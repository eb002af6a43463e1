/** This error means that a solution refuses its input. `solve` prints the message as one line and exits with code 1. */
export class InputError extends Error {}

/** This error means that a trie was asked to hold more than it can. */
export class CapacityError extends RangeError {}

export function wrongType(expected: string, value: unknown): TypeError {
  const isSimple = value !== Object(value) && typeof value !== "symbol";
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : isSimple && String(value);
  const found =
    value === undefined || value === null
      ? shown
      : isSimple
        ? `the ${typeof value} ${shown}`
        : `a value of type ${Array.isArray(value) ? "array" : typeof value}`;
  return new TypeError(`expected ${expected}, got ${found}`);
}

/** Throws unless the value is a whole number from `least` to `most`. `what` names it, as in "a version". */
export function checkInteger(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) throw notInRange(what, value, least, most);
}

function notInRange(what: string, value: unknown, least: number, most: number): Error {
  if (typeof value !== "number") return wrongType(`${what} (a number)`, value);
  return new RangeError(`expected ${what} (a whole number from ${least} to ${most}), got ${value}`);
}
