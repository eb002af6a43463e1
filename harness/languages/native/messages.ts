import { withShortPaths } from "../../system/places.ts";

/** Beyond those that are on by default. GCC and clang both know them. */
export const WARNING_FLAGS = [
  "return-type",
  "format",
  "uninitialized",
  "array-bounds",
  "sequence-point",
  "parentheses",
  "comment",
].map((name) => `-W${name}`);

/** The warnings that tend to be the bug. The rest are of style. */
const LIKELY_BUG = new RegExp(
  [
    /\[-W(return-type|format(=|-overflow=?|-extra-args|-insufficient-args)?|(maybe-|sometimes-)?uninitialized)\]/,
    /\[-W(array-bounds=?|stringop-over\w+=?|aggressive-loop-optimizations|return-local-addr|return-stack-address)\]/,
    /\[-W(overflow|integer-overflow|constant-conversion|div-by-zero|division-by-zero|shift-count-overflow)\]/,
    /\[-W(sequence-point|unsequenced|implicit-function-declaration|sizeof-array-argument)\]/,
    /assignment (used as truth value|as a condition)|around comparison in operand|lower precedence than [=!]=|multi-line (\/\/ )?comment/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Each as `file:line: text`. */
export function likelyBugs(message: string, isOwn: (file: string) => boolean): string[] {
  const warnings = [...message.matchAll(/^(\S.*?):(\d+)(?::\d+)?: warning: (.*)/gm)]
    .filter(([, file, , text]) => isOwn(file) && LIKELY_BUG.test(text))
    .map(([, file, line, text]) => `${file}:${line}: ${text.replace(/ \[-W[^\]]*\]\s*$/, "")}`);
  return [...new Set(warnings)];
}

/**
 * What stops the build, without the warnings, which could bury it. The chains of includes go too: they are long,
 * and differ with whether a header was precompiled.
 */
export function errorsOnly(message: string): string {
  const kept = message
    .replace(/^In file included from .*\n( +from .*\n)*/gm, "")
    .replace(/^(\S.*: (In |At ).*\r?\n)?\S.*: warning: .*\r?\n(( .*|\S.*: note: .*)\r?\n)*/gm, "");
  return withShortPaths(kept);
}
