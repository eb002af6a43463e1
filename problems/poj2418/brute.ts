import { readFileSync } from "node:fs";

/** Rounds by looking at the exact decimal digits: a 5 and nothing more after an even digit rounds down. */
function fourDecimals(value: number): string {
  return value.toFixed(80).match(/^(\d+\.\d{3}[02468])50*$/)?.[1] ?? value.toFixed(4);
}

/** Counts in a map, and sorts its keys. */
export function expectedOutput(input: string): string {
  const names = input
    .trim()
    .split("\n")
    .map((name) => name.trim());
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map(([name, count]) => `${name} ${fourDecimals((100 * count) / names.length)}\n`)
    .join("");
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
