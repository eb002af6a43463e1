import { readFileSync } from "node:fs";

/** Counts every prefix of every word in a map. */
export function expectedOutput(input: string): string {
  const [words, queries] = input
    .trim()
    .split(/\n\s*\n/)
    .map((section) => section.trim().split(/\s+/));
  const counts = new Map<string, number>();
  for (const word of words) {
    for (let length = 1; length <= word.length; length++) {
      const prefix = word.slice(0, length);
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    }
  }
  return queries.map((query) => `${counts.get(query) ?? 0}\n`).join("");
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
