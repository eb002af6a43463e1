/** These warnings are off by default. GCC and clang both have them. */
const WARNINGS = ["return-type", "format", "uninitialized", "array-bounds", "sequence-point", "parentheses", "comment"];
export const WARNING_FLAGS = WARNINGS.map((name) => `-W${name}`);

/** Matches the warnings that often point to a bug. The other warnings are about style. */
const LIKELY_BUGS = [
  /\[-W(return-type|format(=|-overflow=?|-extra-args|-insufficient-args)?|(maybe-|sometimes-)?uninitialized)\]/,
  /\[-W(array-bounds=?|stringop-over\w+=?|aggressive-loop-optimizations|return-local-addr|return-stack-address)\]/,
  /\[-W(overflow|integer-overflow|constant-conversion|div-by-zero|division-by-zero|shift-count-overflow)\]/,
  /\[-W(sequence-point|unsequenced|implicit-function-declaration|sizeof-array-argument)\]/,
  /assignment (used as truth value|as a condition)|around comparison in operand|lower precedence than [=!]=|multi-line (\/\/ )?comment/,
];

/** Returns each such warning in the user's files as `file:line: text`. */
export function likelyBugs(message: string, isOwn: (file: string) => boolean): string[] {
  const warnings = [...message.matchAll(/^(\S.*?):(\d+)(?::\d+)?: warning: (.*)/gm)]
    .filter(([, file, , text]) => isOwn(file) && LIKELY_BUGS.some((pattern) => pattern.test(text)))
    .map(([, file, line, text]) => `${file}:${line}: ${text.replace(/ \[-W[^\]]*\]\s*$/, "")}`);
  return [...new Set(warnings)];
}

/**
 * Removes the warnings, because they could hide the errors. The "In file included from" lines are removed too, because
 * they are long and they change when a header is precompiled.
 */
export function errorsOnly(message: string): string {
  return message
    .replace(/^In file included from .*\n( +from .*\n)*/gm, "")
    .replace(/^(\S.*: (In |At ).*\r?\n)?\S.*: warning: .*\r?\n(( .*|\S.*: note: .*)\r?\n)*/gm, "");
}

/** A compiler's error stays as it is, unless it is about a missing header. */
export function withHeaderAdvice(error: string, separator: string): string {
  const isMissing = /: No such file or directory|' file not found/.test(error);
  const advice = "If it is your own header, add -I and its folder to the flags in triekit.yaml";
  return isMissing ? error + separator + advice : error;
}
