import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const SAVED_PREFIX = "stress-";

/** Returns the path of the new input. The name is a hash of the input, so saving the same case again adds nothing. */
export function saveCase(folder: string, input: Buffer, answer: Buffer): string {
  mkdirSync(folder, { recursive: true });
  const name = `${SAVED_PREFIX}${createHash("sha256").update(input).digest("hex").slice(0, 8)}`;
  for (let copy = 1; ; copy++) {
    const stem = join(folder, copy === 1 ? name : `${name}-${copy}`);
    const files = [[`${stem}.ans`, answer] as const, [`${stem}.in`, input] as const];
    // The user may have edited a saved case, and it must not be overwritten.
    if (files.some(([file, bytes]) => existsSync(file) && !readFileSync(file).equals(bytes))) continue;
    for (const [file, bytes] of files) if (!existsSync(file)) writeFileSync(file, bytes, { flag: "wx" });
    return `${stem}.in`;
  }
}
