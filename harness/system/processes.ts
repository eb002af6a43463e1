import { spawnSync } from "node:child_process";
import { parseArgsStringToArgv } from "string-argv";
import { ignoringErrors } from "./errors.ts";
import { isWindows } from "./files.ts";

/** Kills a running child and the processes that it started. Outside Windows, the child must lead a process group. */
export function killTree(pid: number): void {
  if (isWindows) spawnSync("taskkill", ["/F", "/T", "/PID", String(pid)], { timeout: 5000, stdio: "ignore" });
  kill(isWindows ? pid : -pid);
}

export function kill(pid: number): void {
  ignoringErrors(() => process.kill(pid, "SIGKILL")); // The process may have ended already.
}

/** Splits at the spaces outside quotes. Windows has only double quotes, so a single quote can be left as a letter. */
export function splitCommandLine(line: string, hasSingleQuotes = true): string[] {
  if (hasSingleQuotes) return parseArgsStringToArgv(line);
  return parseArgsStringToArgv(line.replaceAll("'", "\0")).map((word) => word.replaceAll("\0", "'"));
}
