import { Module } from "node:module";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { SCRIPT } from "../languages/language.ts";
import { withSourceLines } from "../languages/source-map.ts";
import { isScript, languageOf } from "../languages/table.ts";
import { useToolchain } from "../languages/toolchain.ts";
import { findProblem, isArchive } from "../problem/find.ts";
import { requireProgram } from "../problem/programs.ts";
import { noteIfWaiting } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, isWindows } from "../system/files.ts";
import { openInputFile } from "../system/text.ts";

/** The source that `solve` and `bundle` take a name for: that file, or that problem's solution. */
export async function sourceNamed(name: string): Promise<string> {
  const isSource = isFile(name)
    ? !isArchive(name) && name.includes(".")
    : !isFolder(name) && languageOf(name) !== undefined;
  const problem = isSource ? undefined : await findProblem(name);
  await useToolchain(problem ? [problem.folder] : []);
  return problem ? requireProgram(problem.folder, "solution") : name;
}

export async function solve(name: string, inputFile?: string, { debug = false } = {}): Promise<void> {
  const source = await sourceNamed(name);
  if (inputFile !== undefined && languageOf(inputFile))
    throw new UsageError(
      `${inputFile} is a source, not an input: run it with "solve ${inputFile}", or judge it with "judge ${name} ${inputFile}"`,
    );
  const input = inputFile === undefined || inputFile === "-" ? undefined : openInputFile(inputFile);
  const program = await build(source, { debug });
  const { language, artifact } = program;
  if (input === undefined) noteIfWaiting();

  const isPlainScript = isScript(language) && !language?.home && !isWindows;
  if (!isPlainScript || input !== undefined || debug)
    return (await import("./attached.ts")).runAttached(program, input, debug);
  // In this process, which saves a second start of Node. Later, so that its errors are not taken for the kit's.
  process.argv = [process.execPath, join(artifact.folder, SCRIPT)];
  process.on("uncaughtExceptionMonitor", (error) => {
    if (error?.stack) error.stack = withSourceLines(error.stack, artifact.folder);
  });
  setImmediate(() => Module.runMain());
}
