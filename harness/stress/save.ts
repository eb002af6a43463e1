import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SAVED } from "../problem/cases.ts";
import { additionsFolder, type ProblemFolder } from "../problem/find.ts";

/** Keeps a failure as a case that `judge` runs, and gives its input file. It is named by its input, so it is kept once. */
export function saveCase(problem: ProblemFolder, input: Buffer, expected: Buffer): string {
  const folder = join(additionsFolder(problem), "data/secret");
  mkdirSync(folder, { recursive: true });
  const name = `${SAVED}${createHash("sha256").update(input).digest("hex").slice(0, 8)}`;
  for (let copy = 1; ; copy++) {
    const stem = join(folder, copy === 1 ? name : `${name}-${copy}`);
    const files = [[`${stem}.ans`, expected] as const, [`${stem}.in`, input] as const];
    // The user may have edited an earlier one.
    if (files.some(([file, bytes]) => existsSync(file) && !readFileSync(file).equals(bytes))) continue;
    for (const [file, bytes] of files) if (!existsSync(file)) writeFileSync(file, bytes, { flag: "wx" });
    return `${stem}.in`;
  }
}
