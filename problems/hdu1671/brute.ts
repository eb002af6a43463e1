import { readFileSync } from "node:fs";

/** Looks up every shorter prefix of every number in a set. */
export function expectedOutput(input: string): string {
  const tokens = input.trim().split(/\s+/);
  let next = 0;
  let output = "";
  for (let lists = Number(tokens[next++]); lists > 0; lists--) {
    const size = Number(tokens[next++]);
    const numbers = tokens.slice(next, next + size);
    next += size;
    const all = new Set(numbers);
    const conflict = numbers.some((number) => [...number].some((_, length) => all.has(number.slice(0, length))));
    output += conflict || all.size < size ? "NO\n" : "YES\n";
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
