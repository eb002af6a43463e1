import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { SCRIPT } from "../languages/job.ts";
import { JAVASCRIPT, languageOf } from "../languages/table.ts";
import { findProblem } from "../problem/find.ts";
import { requireProgram } from "../problem/programs.ts";
import { print } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { shortPath } from "../system/places.ts";

export async function bundle(name: string): Promise<void> {
  const source = isFile(name) || languageOf(name) ? name : requireProgram((await findProblem(name)).folder, "solution");
  if (languageOf(source) !== JAVASCRIPT)
    throw new UsageError(`expected ${JAVASCRIPT.name}, found ${shortPath(source)}`);
  const { folder } = await build(source);
  print(readFileSync(join(folder, SCRIPT), "utf8").trimEnd());
}
