import { readFileSync } from "node:fs";

/** Tries each length that a word has, at each place, against a set. */
export function expectedOutput(input: string): string {
  const [text, , ...words] = input.trim().split(/\s+/);
  const dictionary = new Set(words);
  const lengths = new Set(words.map((word) => word.length));
  const ways = [1];
  for (let end = 1; end <= text.length; end++) {
    ways[end] = 0;
    for (const length of lengths) {
      if (length <= end && dictionary.has(text.slice(end - length, end))) {
        ways[end] = (ways[end] + ways[end - length]) % 1_000_000_007;
      }
    }
  }
  return `${ways[text.length]}\n`;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
