import { writeSync } from "node:fs";
import { Module } from "node:module";
import { basename, dirname, join } from "node:path";
import { build } from "../languages/build.ts";
import { withSourceLines } from "../languages/javascript/source-map.ts";
import { type BuiltProgram, SCRIPT } from "../languages/program.ts";
import { isJavaScript, languageOf } from "../languages/table.ts";
import { isKitProblem } from "../problem/find.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";
import { openInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { promptForInput } from "./stdin.ts";
import { findTarget, sourceOf } from "./target.ts";

export async function run(base: Context, [name, inputFile]: string[], { debug = false }): Promise<CommandResult> {
  const target = await findTarget(base, name, { readsCases: false });
  const { context } = target;
  const source = sourceOf(target);
  if (inputFile !== undefined && languageOf(context, inputFile)) {
    const advice = `run it with "solve ${inputFile}", or judge it with "judge ${name} ${inputFile}"`;
    throw new UsageError(`${inputFile} is a source, not an input: ${advice}`);
  }
  const input = inputFile === undefined || inputFile === "-" ? undefined : openInputFile(inputFile);
  const program = await build(context, source, { debug, isSubmission: true });
  if (input === undefined) promptForInput(context);
  if (input !== undefined || debug || !isKitSolution(program))
    return (await import("./run-attached.ts")).runAttached(context, program, input, debug);
  runInThisProcess(program);
  return {};
}

/** A user's own file in the folder of a problem may need the large stack of a new process. */
function isKitSolution({ source, language }: BuiltProgram): boolean {
  const isOurs = basename(source) === "solution.ts" && isKitProblem(dirname(source));
  return isOurs && isJavaScript(language) && !language?.configFolder && !isWindows;
}

/** This saves a second start of Node. The solution starts after the command has returned, so its errors are its own. */
function runInThisProcess(program: BuiltProgram): void {
  const { build, info, environment } = program;
  process.argv = [process.execPath, join(build.folder, info.script ?? SCRIPT)];
  Object.assign(process.env, environment?.(Infinity));
  // Node's own report would start with a line of the bundle.
  process.on("uncaughtException", (error) => {
    writeSync(2, `${withSourceLines(String(error?.stack ?? error), program)}\n`);
    process.exit(1);
  });
  setImmediate(() => Module.runMain());
}
