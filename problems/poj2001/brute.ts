import { readFileSync } from "node:fs";

/** Tries each prefix of each word against all the other words. */
export function expectedOutput(input: string): string {
  const words = input.trim().split(/\s+/);
  const lines = words.map((word, index) => {
    const isShared = (length: number): boolean =>
      words.some((other, at) => at !== index && other.startsWith(word.slice(0, length)));
    let length = 1;
    while (length < word.length && isShared(length)) length++;
    return `${word} ${word.slice(0, length)}\n`;
  });
  return lines.join("");
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
