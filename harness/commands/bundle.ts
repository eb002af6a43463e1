import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../build/build.ts";
import { SCRIPT } from "../build/job.ts";
import { JAVASCRIPT, languageOf } from "../build/languages.ts";
import { UsageError } from "../errors.ts";
import { isFile } from "../files.ts";
import { shortPath } from "../places.ts";
import { findProblem } from "../problem/find.ts";
import { requireProgram } from "../problem/programs.ts";
import { print } from "../report/terminal.ts";

export async function bundle(name: string): Promise<void> {
  const source = isFile(name) || languageOf(name) ? name : requireProgram((await findProblem(name)).folder, "solution");
  if (languageOf(source) !== JAVASCRIPT)
    throw new UsageError(`expected ${JAVASCRIPT.name}, found ${shortPath(source)}`);
  const { folder } = await build(source);
  print(readFileSync(join(folder, SCRIPT), "utf8").trimEnd());
}
