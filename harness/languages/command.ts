import { basename, resolve } from "node:path";
import { UsageError } from "../system/errors.ts";
import { isFile, isWindows } from "../system/files.ts";
import type { Program } from "./build.ts";
import { languages } from "./table.ts";
import { findTool, startable } from "./tools.ts";

/** A command line of the user's as a program. The system's shell reads it, as if they had typed it. */
export function commandProgram(line: string): Program {
  const first = line
    .match(/^\s*(?:"([^"]+)"|'([^']+)'|(\S+))/)
    ?.slice(1)
    .find(Boolean);
  if (!first) throw new UsageError("--command is empty");
  const called = basename(first).replace(/\.exe$/i, "");
  const words = isWindows ? windowsWords(line) : undefined;
  return {
    language: languages().find(({ runtime }) => runtime?.called.test(called)),
    command: (_, args = []) =>
      words
        ? startable([...words, ...args])
        : ["/bin/sh", "-c", args.length > 0 ? `${line} "$@"` : line, "sh", ...args],
    cwd: process.cwd(),
  };
}

/** Windows quotes each word anew on the way to a program, so there the line is split into words here, with no shell. */
function windowsWords(line: string): string[] {
  const [first, ...rest] = [...line.matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare);
  const program = findTool([resolve(first), first]);
  if (!program) throw new UsageError(`--command does not start: no program ${first}`);
  // A case with files of its own starts in another folder.
  return [program, ...rest.map((word) => (isFile(word) ? resolve(word) : word))];
}
