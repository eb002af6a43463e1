import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import type { Program } from "../languages/build.ts";
import type { Case } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import type { Request } from "../run/run.ts";
import { isWindows } from "../system/files.ts";

/** Lays out the folder that a program starts in for one case, and says where it reads and writes. */
export function workplace(
  { settings }: Problem,
  program: Program,
  { inputFile, files }: Pick<Case, "inputFile" | "files">,
  scratch: string,
): Pick<Request, "cwd" | "inputFile" | "writes"> {
  const { input, output } = settings.files ?? {};
  if (program.cwd && !files && !input && !output) return { cwd: program.cwd, inputFile };
  const cwd = join(scratch, "work");
  mkdirSync(cwd);
  if (files) cpSync(files, cwd, { recursive: true, dereference: true });
  if (input) copyFileSync(inputFile, join(cwd, input));
  // The user's command line still finds the files where they stand, and none of those is overwritten by the case's.
  for (const name of program.cwd && !isWindows ? readdirSync(program.cwd) : []) {
    if (name.toLowerCase() !== output?.toLowerCase() && !existsSync(join(cwd, name)))
      symlinkSync(join(program.cwd ?? "", name), join(cwd, name));
  }
  return { cwd, inputFile: input ? devNull : inputFile, writes: output ? join(cwd, output) : undefined };
}
