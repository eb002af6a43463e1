import { copyFileSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import type { Program } from "../languages/program.ts";
import type { Case, Problem } from "../problem/problem.ts";
import type { RunRequest } from "../run/request.ts";
import { isWindows } from "../system/files.ts";
import { copyFiles } from "../system/writing.ts";

/** Fills the empty folder `cwd`, in which a program runs one case, and says where the program reads and writes. */
export function prepareWorkingDirectory(
  { files: { input, output } }: Problem,
  { cwd: userFolder }: Program,
  { inputFile, filesFolder }: Pick<Case, "inputFile" | "filesFolder">,
  cwd: string,
): Pick<RunRequest, "cwd" | "stdin" | "outputFile" | "usesFiles"> {
  const usesFiles = Boolean(filesFolder || input || output);
  if (userFolder && !usesFiles) return { cwd: userFolder, stdin: inputFile };

  if (filesFolder) copyFiles(filesFolder, cwd);
  if (input) copyFileSync(inputFile, join(cwd, input));
  if (userFolder && !isWindows) linkUserFiles(userFolder, cwd, output);
  return { cwd, stdin: input ? devNull : inputFile, outputFile: output && join(cwd, output), usesFiles };
}

/** Links let a `--command` find the user's files. The output file gets no link, so the user's copy is not overwritten. */
function linkUserFiles(userFolder: string, cwd: string, output?: string): void {
  for (const name of readdirSync(userFolder)) {
    if (name.toLowerCase() !== output?.toLowerCase() && !existsSync(join(cwd, name)))
      symlinkSync(join(userFolder, name), join(cwd, name));
  }
}
