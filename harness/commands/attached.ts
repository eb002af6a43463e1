import { spawnSync } from "node:child_process";
import type { Program } from "../languages/build.ts";
import { noticeLimitsOfDebug } from "../languages/debug.ts";
import { isScript } from "../languages/table.ts";
import { note } from "../report/terminal.ts";
import { describeEnd } from "../run/endings.ts";
import { isWindows } from "../system/files.ts";

/** `solve` has no limits. This only sizes the stack, and a JVM. */
const ROOMY_MIB = 512;

/** Runs a program with the user's own streams, or with this open file as its input. */
export function runAttached(program: Program, input: number | undefined, debug: boolean): void {
  if (debug) noticeLimitsOfDebug(program);
  const own = program.command(ROOMY_MIB);
  const command =
    isScript(program.language) && !program.language?.home ? own.toSpliced(1, 0, "--enable-source-maps") : own;
  const roomy = ["/bin/sh", "-c", `ulimit -s ${1024 * ROOMY_MIB} 2>/dev/null; exec "$@"`, "sh"];
  const [file, ...args] = isWindows ? command : [...roomy, ...command];
  const { status, signal, error } = spawnSync(file, args, { stdio: [input ?? "inherit", "inherit", "inherit"] });
  if (error) throw error;
  const hasCrashed = signal ? signal !== "SIGPIPE" : Number(status) > 255;
  const advice = debug ? "" : "; for C or C++, --debug finds the line";
  if (hasCrashed)
    note(
      `triekit: the solution was ${describeEnd({ signal: signal ?? undefined, exitCode: status ?? undefined })}${advice}`,
    );
  process.exitCode = hasCrashed ? 1 : (status ?? 1);
}
