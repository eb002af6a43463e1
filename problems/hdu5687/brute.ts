import { readFileSync } from "node:fs";

const prefixesOf = (word: string): string[] => Array.from(word, (_, index) => word.slice(0, index + 1));

/** Lists each word under every one of its prefixes. */
export function expectedOutput(input: string): string {
  const [, ...commands] = input.trim().split("\n");
  const wordsWith = new Map<string, Set<string>>();
  let output = "";
  for (const line of commands) {
    const [command, word] = line.trim().split(" ");
    const matches = wordsWith.get(word) ?? new Set();
    if (command === "insert") {
      for (const prefix of prefixesOf(word))
        wordsWith.set(prefix, (wordsWith.get(prefix) ?? new Set<string>()).add(word));
    } else if (command === "delete") {
      for (const match of [...matches]) for (const prefix of prefixesOf(match)) wordsWith.get(prefix)?.delete(match);
    } else {
      output += matches.size > 0 ? "Yes\n" : "No\n";
    }
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
