import { basename, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isWindows } from "../system/files.ts";
import { splitCommandLine } from "../system/processes.ts";
import type { Program } from "./program.ts";
import { findTool, wrapBatchFile } from "./tools.ts";

/** Turns the user's `--command` into a program. Outside Windows, `sh` reads the line. */
export function shellProgram(context: Context, line: string): Program {
  const [first, ...rest] = splitCommandLine(line, !isWindows);
  if (!first) throw new UsageError("--command is empty");
  const name = basename(first).replace(/\.exe$/i, "");
  const words = isWindows ? windowsCommand(first, rest) : undefined;
  return {
    language: context.languages.find(({ runtime }) => runtime?.commandName.test(name)),
    info: {},
    cwd: process.cwd(),
    environment: () => variablesIn(line),
    command(_, args = []) {
      if (words) return wrapBatchFile([...words, ...args]);
      return ["/bin/sh", "-c", args.length > 0 ? `${line} "$@"` : line, "sh", ...args];
    },
  };
}

/** A program gets a neutral environment, but the variables that the user wrote in the line are meant to be used. */
function variablesIn(line: string): Record<string, string> {
  const names = [...line.matchAll(/\$\{?(\w+)/g)].map(([, name]) => name).filter((name) => name !== "PWD");
  return Object.fromEntries(names.flatMap((name) => (process.env[name] ? [[name, process.env[name]]] : [])));
}

/** Quotes do not survive the way through cmd.exe, so on Windows the program is started without a shell. */
function windowsCommand(name: string, args: string[]): string[] {
  const program = findTool([resolve(name), name]);
  if (!program) throw new UsageError(`--command does not start: no program ${name}`);
  // The paths must be absolute, because a case with its own files runs in another folder.
  return [program, ...args.map((word) => (isFile(word) ? resolve(word) : word))];
}
