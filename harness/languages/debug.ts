import { notice } from "../system/notices.ts";
import type { Program } from "./build.ts";
import { readNotes } from "./language.ts";

/** What a debug build lacks, if anything. */
export function caveatOf({ artifact }: Program): string | undefined {
  const lacksSanitizers = artifact && readNotes(artifact.folder).hasSanitizers === false;
  return lacksSanitizers ? "this compiler has no sanitizers, so only the library's checks ran" : undefined;
}

/** Says what --debug cannot do for this program. */
export function noticeLimitsOfDebug(program: Program): void {
  const caveat = program.isDebug
    ? caveatOf(program)
    : "it is for C and C++ that triekit compiles itself, so this is the usual build";
  if (caveat) notice(`--debug: ${caveat}`);
}
