import { readFileSync } from "node:fs";

/** Splits the words by their next letter, again and again. Each part of p words gives a letter to p / K groups. */
function bestScore(words: string[], groupSize: number): number {
  let score = 0;
  const open = [{ words, depth: 0 }];
  for (let next = open.pop(); next; next = open.pop()) {
    const { words, depth } = next;
    for (const letter of new Set(words.map((word) => word.charAt(depth)))) {
      const part = words.filter((word) => letter !== "" && word[depth] === letter);
      score += Math.floor(part.length / groupSize);
      if (part.length >= groupSize) open.push({ words: part, depth: depth + 1 });
    }
  }
  return score;
}

export function expectedOutput(input: string): string {
  const tokens = input.trim().split(/\s+/);
  let next = 1;
  let output = "";
  for (let number = 1; number <= Number(tokens[0]); number++) {
    const count = Number(tokens[next++]);
    const groupSize = Number(tokens[next++]);
    output += `Case #${number}: ${bestScore(tokens.slice(next, next + count), groupSize)}\n`;
    next += count;
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
