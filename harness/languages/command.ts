import { basename } from "node:path";
import { UsageError } from "../system/errors.ts";
import type { Program } from "./build.ts";
import { LANGUAGES } from "./table.ts";

/** A command line of the user's as a program. The system's shell reads it, as if they had typed it. */
export function commandProgram(line: string): Program {
  const first = line
    .match(/^\s*(?:"([^"]+)"|'([^']+)'|(\S+))/)
    ?.slice(1)
    .find(Boolean);
  if (!first) throw new UsageError("--command is empty");
  const called = basename(first).replace(/\.exe$/i, "");
  // Windows quotes each word anew on the way to a program, so there the line is split into words here, with no shell.
  const words = [...line.matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare);
  return {
    language: LANGUAGES.find(({ runtime }) => runtime?.called.test(called)),
    command: (_, args = []) =>
      process.platform === "win32"
        ? [...words, ...args]
        : ["/bin/sh", "-c", args.length > 0 ? `${line} "$@"` : line, "sh", ...args],
    cwd: process.cwd(),
  };
}
