import { readFileSync } from "node:fs";

const BASES = [..."ACGT"];

/** Only the longest suffix of the repaired text that starts a segment matters for the rest. So the DP is over those strings. */
function fewestChanges(segments: string[], text: string): number {
  const prefixes = [...new Set(segments.flatMap((segment) => [...segment].map((_, end) => segment.slice(0, end))))];
  const indexOf = new Map(prefixes.map((prefix, index) => [prefix, index]));
  const stateOf = (word: string): number => indexOf.get(word) ?? stateOf(word.slice(1));
  const isAllowed = (word: string): boolean => !segments.some((segment) => word.endsWith(segment));
  const moves = prefixes.flatMap((prefix, from) =>
    BASES.filter((base) => isAllowed(prefix + base)).map((base) => ({ from, base, to: stateOf(prefix + base) })),
  );

  let changes = Float64Array.from(prefixes, (prefix) => (prefix === "" ? 0 : Infinity));
  for (const present of text) {
    const nextChanges = new Float64Array(prefixes.length).fill(Infinity);
    for (const { from, base, to } of moves)
      nextChanges[to] = Math.min(nextChanges[to], changes[from] + (base === present ? 0 : 1));
    changes = nextChanges;
  }
  const fewest = Math.min(...changes);
  return fewest === Infinity ? -1 : fewest;
}

export function expectedOutput(input: string): string {
  const tokens = input.trim().split(/\s+/);
  let output = "";
  for (let next = 0, caseNumber = 1; Number(tokens[next]) > 0; caseNumber++) {
    const count = Number(tokens[next++]);
    output += `Case ${caseNumber}: ${fewestChanges(tokens.slice(next, next + count), tokens[next + count])}\n`;
    next += count + 1;
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
