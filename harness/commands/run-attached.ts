import { spawnSync } from "node:child_process";
import { warnOfDebugLimits } from "../judge/solution.ts";
import type { Program } from "../languages/program.ts";
import { canDebug, isJavaScript } from "../languages/table.ts";
import { NEUTRAL_LOCALE } from "../run/environment.ts";
import { describeExit } from "../run/exit-status.ts";
import type { Context } from "../system/context.ts";
import { isWindows } from "../system/files.ts";
import type { CommandResult } from "./command.ts";

/** `solve` has no limits. This number only sets the size of the stack, and of a JVM's heap. */
const MEMORY_MIB = 512;

/** Runs a program on the user's own streams. `input` is an open file that replaces standard input. */
export function runAttached(
  context: Context,
  program: Program,
  input: number | undefined,
  debug: boolean,
): CommandResult {
  if (debug) warnOfDebugLimits(context, program);
  const command = program.command(MEMORY_MIB);
  if (isJavaScript(program.language) && command[0] === process.execPath) command.splice(1, 0, "--enable-source-maps");
  const withLargeStack = ["/bin/sh", "-c", `ulimit -s ${1024 * MEMORY_MIB} 2>/dev/null; exec "$@"`, "sh"];
  const [file, ...args] = isWindows ? command : [...withLargeStack, ...command];
  const ofLanguage = isJavaScript(program.language) ? program.environment?.(MEMORY_MIB) : {};
  const { status, signal, error } = spawnSync(file, args, {
    env: { ...process.env, ...NEUTRAL_LOCALE, ...ofLanguage },
    stdio: [input ?? "inherit", "inherit", "inherit"],
  });
  if (error) throw error;

  const hasCrashed = signal ? signal !== "SIGPIPE" : Number(status) > 255;
  if (!hasCrashed) return { exitCode: status ?? 1 };
  const ending = describeExit({ signal: signal ?? undefined, exitCode: status ?? undefined });
  const advice = canDebug(program.language) && !debug ? "; --debug finds the line" : "";
  return { exitCode: 1, messages: [`triekit: the solution was ${ending}${advice}`] };
}
