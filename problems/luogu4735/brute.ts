import { readFileSync } from "node:fs";

const BITS = 24;

interface Query {
  first: number;
  last: number;
  /** The xor of x and the whole array, at the time of the query. */
  value: number;
  answer: number;
}

/** Numbers the high bits of a value, down to `bit`. The 1 in front keeps runs of different lengths apart. */
const keyOf = (value: number, bit: number): number => (value | (1 << BITS)) >> bit;

/**
 * Trying every p is too slow at full size. So this answers the queries offline, in the order of r, with no versions.
 * `latest` has the last p so far for each run of high bits, and the range has such a p if that one is l or more.
 */
function answerAll(queries: Query[], xorBefore: number[]): void {
  const latest = new Int32Array(2 << BITS);
  let p = 0;
  for (const query of queries.toSorted((one, other) => one.last - other.last)) {
    while (p < query.last) {
      p++;
      for (let bit = 0; bit < BITS; bit++) latest[keyOf(xorBefore[p - 1], bit)] = p;
    }
    for (let bit = BITS - 1; bit >= 0; bit--) {
      const wanted = query.answer | (1 << bit);
      if (latest[keyOf(wanted ^ query.value, bit)] >= query.first) query.answer = wanted;
    }
  }
}

export function expectedOutput(input: string): string {
  const tokens = input.trim().split(/\s+/);
  let next = 0;
  const read = (): number => Number(tokens[next++]);
  const [length, commands] = [read(), read()];

  // The item at p - 1 is the xor of the values before a[p].
  const xorBefore = [0];
  const total = (): number => xorBefore[xorBefore.length - 1];
  const queries: Query[] = [];
  for (let left = length; left > 0; left--) xorBefore.push(total() ^ read());
  for (let left = commands; left > 0; left--) {
    if (tokens[next++] === "A") xorBefore.push(total() ^ read());
    else queries.push({ first: read(), last: read(), value: total() ^ read(), answer: 0 });
  }
  answerAll(queries, xorBefore);
  return queries.map(({ answer }) => `${answer}\n`).join("");
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
