import { readFileSync } from "node:fs";

/** At each place of the text, looks up ever longer pieces among the keywords' prefixes. */
function keywordsIn(text: string, keywords: string[]): number {
  const prefixes = new Set(keywords.flatMap((keyword) => [...keyword].map((_, index) => keyword.slice(0, index + 1))));
  const windows = new Set<string>();
  const found = new Set<string>();
  const longest = Math.max(...keywords.map((keyword) => keyword.length));
  for (let start = 0; start < text.length; start++) {
    const window = text.slice(start, start + longest);
    if (windows.has(window)) continue; // A text that repeats itself is looked through once.
    if (windows.size < 1000) windows.add(window);
    for (let length = 1; length <= window.length && prefixes.has(window.slice(0, length)); length++)
      found.add(window.slice(0, length));
  }
  return keywords.filter((keyword) => found.has(keyword)).length;
}

export function expectedOutput(input: string): string {
  const tokens = input.trim().split(/\s+/);
  let next = 0;
  let output = "";
  for (let cases = Number(tokens[next++]); cases > 0; cases--) {
    const count = Number(tokens[next++]);
    output += `${keywordsIn(tokens[next + count], tokens.slice(next, next + count))}\n`;
    next += count + 1;
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
