import { randomUUID } from "node:crypto";
import type { CacheEntry } from "../system/cache.ts";
import { isWindows } from "../system/files.ts";
import type { BuildInfo, Language } from "../system/language.ts";

/** The names of the files that a build leaves in its folder. */
export const SCRIPT = "main.cjs";
export const MODULE_SCRIPT = "main.mjs";
export const EXECUTABLE = isWindows ? "main.exe" : "main";

/** Something that can be run: a built source, or the user's `--command`. */
export interface Program {
  language?: Language;
  info: BuildInfo;
  command(memoryMiB: number, args?: string[]): string[];
  /** The variables that the program needs in addition to the neutral environment. */
  environment?(memoryMiB: number): Record<string, string>;
  /** A `--command` starts in the user's folder. Every other program starts in an empty folder. */
  cwd?: string;
  /** The file or folder that the program was built from. */
  source?: string;
  build?: CacheEntry;
  isDebug?: boolean;
}

export interface BuiltProgram extends Program {
  source: string;
  build: CacheEntry;
}

/** A part of a cache key for what the program has computed. It never repeats if the program's inputs are not all known. */
export function versionOf(program?: Program): string {
  return program?.info.hasUnknownInputs ? randomUUID() : (program?.build?.folder ?? "");
}
