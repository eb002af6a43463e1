/** Input that a solution refuses. `solve` prints the message as one line and exits with 1. */
export class InputError extends Error {}

/** A trie was asked to hold more than it can. */
export class CapacityError extends RangeError {}
