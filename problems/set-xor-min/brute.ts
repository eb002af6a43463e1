import { readFileSync } from "node:fs";

/** Tries every member. To be quick at full size, members are filed by their top 15 bits, which decide first. */
export function expectedOutput(input: string): string {
  const [, ...queries] = input.trim().split("\n");
  const files = Array.from({ length: 2 ** 15 }, (): Set<number> | undefined => undefined);
  let output = "";
  for (const query of queries) {
    const [kind, value] = query.split(" ").map(Number);
    const top = value >> 15;
    if (kind === 0) files[top] = (files[top] ?? new Set<number>()).add(value);
    else if (kind === 1) files[top]?.delete(value);
    else {
      let topXor = 0;
      while (topXor < files.length && !files[top ^ topXor]?.size) topXor++;
      output += `${Math.min(...[...(files[top ^ topXor] ?? [])].map((member) => member ^ value))}\n`;
    }
  }
  return output;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
