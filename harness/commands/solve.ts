import { openSync } from "node:fs";
import { Module } from "node:module";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { SCRIPT } from "../languages/job.ts";
import { JAVASCRIPT } from "../languages/table.ts";
import { findProblem } from "../problem/find.ts";
import { requireProgram } from "../problem/programs.ts";
import { note, noteIfWaiting } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { isFolder } from "../system/files.ts";

/** `solve` has no limits. This only sizes a JVM. */
const ROOMY_MIB = 1024;

export async function solve(name: string, inputFile?: string): Promise<void> {
  const { folder } = await findProblem(name);
  const input = inputFile === undefined || inputFile === "-" ? undefined : openInput(inputFile);
  const program = await build(requireProgram(folder, "solution"));
  if (input === undefined) noteIfWaiting();

  const script = join(program.folder, SCRIPT);
  if (program.language === JAVASCRIPT && input === undefined) {
    // In this process, which saves a second start of Node. Later, so that its errors are not taken for the kit's.
    process.argv = [process.execPath, script];
    setImmediate(() => Module.runMain());
    return;
  }
  const [file, ...args] = program.language === JAVASCRIPT ? [process.execPath, script] : program.command(ROOMY_MIB);
  const { spawnSync } = await import("node:child_process");
  const { status, signal, error } = spawnSync(file, args, { stdio: [input ?? "inherit", "inherit", "inherit"] });
  if (error) throw error;
  if (signal && signal !== "SIGPIPE") note(`triekit: the solution was ended by ${signal}`);
  process.exitCode = status ?? 1;
}

function openInput(file: string): number {
  if (isFolder(file)) throw new UsageError(`expected an input file, found the folder ${file}`);
  return openSync(file, "r");
}
