// Finds the evidence for hints.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { EXECUTABLE, type Program } from "../../languages/program.ts";
import { withoutComments } from "../../languages/source-text.ts";
import { isNative } from "../../languages/table.ts";
import { findTool } from "../../languages/tools.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Comparison, hasTolerance, type TokenRules, toNumber } from "../../problem/settings/comparison.ts";
import type { RunResult } from "../../run/request.ts";
import { isFile, isWindows, stemOf } from "../../system/files.ts";
import { decodeText, readText } from "../../system/text.ts";
import type { Hint } from "../hint-texts.ts";
import type { CaseResult } from "../result.ts";

const areIntegers = (...tokens: string[]): boolean => tokens.every((token) => /^-?\d{1,30}$/.test(token));

/** The ways in which a wrong token can be almost right. */
const NEAR_MISSES: [Hint, (expected: string, actual: string) => boolean][] = [
  ["letterCase", (expected, actual) => expected.toLowerCase() === actual.toLowerCase()],
  ["precision", differsInPrecision],
  ["overflow", differsByOverflow],
];

function differsInPrecision(expected: string, actual: string): boolean {
  const tolerance = Math.max(1e-4, expected.includes(".") ? 1e-9 * Math.abs(toNumber(expected)) : 0);
  return !areIntegers(expected, actual) && Math.abs(toNumber(expected) - toNumber(actual)) <= tolerance;
}

function differsByOverflow(expected: string, actual: string): boolean {
  const difference = areIntegers(expected, actual) ? BigInt(expected) - BigInt(actual) : 0n;
  return difference !== 0n && difference % 2n ** 32n === 0n;
}

/** A hint about a wrong output is given only if it explains every wrong token. */
export function outputHints(answer: Buffer, output: Buffer, comparison: Comparison, rules: TokenRules = {}): Hint[] {
  const expected = tokensOf(decodeText(answer));
  if (!isUtf8(output)) {
    const isSameIn = (page: string): boolean =>
      tokensOf(new TextDecoder(page).decode(output)).join() === expected.join();
    return ["gbk", "big5"].some(isSameIn) ? ["codePage"] : [];
  }
  const actual = tokensOf(String(output));
  if (expected.length !== actual.length) return [];
  const wrong = [...expected.keys()].filter((index) => expected[index] !== actual[index]);
  if (wrong.length === 0) return [];
  const matching = NEAR_MISSES.filter(([, isNear]) => wrong.every((index) => isNear(expected[index], actual[index])));
  // A hint must not advise a flag that is in use already.
  return matching
    .map(([hint]): Hint => (hint === "precision" && hasTolerance(rules) ? "beyondTolerance" : hint))
    .filter((hint) => hint !== "letterCase" || comparison !== "tokens");
}

/** These words mean that there is no answer. If only one side says so, the two cannot both be right. */
const DECISION = /^(yes|no|-1|(im)?possible|true|false|tak|nie)$/i;

/** Whether the two outputs could be different right answers. They must have the same shape, and agree on every decision. */
export function mayBothBeRight(answer: Buffer, output: Buffer): boolean {
  const [expected, actual] = [answer, output].map((bytes) => decodeText(bytes).trim().split(/\n/).map(tokensOf));
  const [expectedTokens, actualTokens] = [expected.flat(), actual.flat()];
  const decisionsOf = (tokens: string[]): string => tokens.filter((token) => DECISION.test(token)).join();
  if (actualTokens.length === 0 || decisionsOf(expectedTokens) !== decisionsOf(actualTokens)) return false;
  if (expectedTokens.length !== actualTokens.length) return [expected, actual].every(startsWithCount);
  if (expectedTokens.toSorted().join() === actualTokens.toSorted().join()) return true;
  // A wrong number alone on its line is usually just wrong. A list or a string is more likely to be a construction.
  return expected.every((line, index) => {
    const other = actual[index] ?? [];
    const isString = line.length === 1 && line[0].length === other[0]?.length && /[^\d.-]|^[01]{4,}$/.test(line[0]);
    return line.join() === other.join() || isString || (line.length > 1 && line.length === other.length);
  });
}

/** Whether an output has a line that counts the lines after it, or the items of the next line. */
function startsWithCount(lines: string[][]): boolean {
  const [[count, ...more] = [], ...rest] = lines.filter((line) => !DECISION.test(line.join()));
  return more.length === 0 && [rest.length, rest[0]?.length].includes(Number(count));
}

function tokensOf(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}

/** Whether the program itself chose its exit code. After an uncaught error, a runtime or a sanitizer chooses it. */
export function hasChosenExitCode({ language }: Program, { exitCode, stderr }: RunResult): boolean {
  const reportsError = language?.crashPattern?.test(stderr) || /Sanitizer|runtime error|panicked/.test(stderr);
  return Number(exitCode) < 256 && !reportsError;
}

/** An #ifdef may remove code from a build, so the executable is searched too. */
export function sourceHints({ files }: Problem, { source = "", language, build, info, isDebug }: Program): Hint[] {
  const code = withoutComments(isFile(source) ? readText(source) : "");
  const executable = build && isNative(language) ? join(build.folder, EXECUTABLE) : "";
  const binary = isFile(executable) ? readFileSync(executable, "latin1") : undefined;
  const usesFiles = Boolean(files.input || files.output);
  const hints: Hint[] = [];
  if (binary) {
    const withHeaders = withoutComments((info.ownFiles ?? []).filter(isFile).map(readText).join("\n"));
    if (!isWindows && [withHeaders, binary].every((text) => /%\d*I64[dux]/.test(text))) hints.push("windowsFormat");
    // The sanitizers contain the name `freopen` too, so in a debug build only code without an #if is evidence.
    const isCompiledIn = binary.includes("freopen") && (!isDebug || !/ONLINE_JUDGE|#\s*if/.test(withHeaders));
    if (!usesFiles && isCompiledIn && /\bfreopen\s*\([^;]*\bstd(in|out)\b/.test(withHeaders)) hints.push("freopen");
  }
  if (!usesFiles) hints.push(...streamFiles(source, code.replace(/^\s*#(?!\s*define).*/gm, ""), binary));
  return opensDataFile(source, code, files) ? [...hints, "dataFile"] : hints;
}

/** Finds the files that a solution opens in place of the standard streams. */
function streamFiles(source: string, code: string, binary = code): Hint[] {
  const find = (pattern: RegExp): string | undefined => {
    const name = code.match(pattern)?.[1];
    // A name can also be put together, as in freopen(TASK ".in", ...).
    return name && binary.includes(name) ? name.replace(/^\./, `${stemOf(source)}.`) : undefined;
  };
  const [input, output] = [/["']([\w-]*\.inp?|in(put)?\.txt)["']/i, /["']([\w-]*\.out|out(put)?\.txt)["']/i].map(find);
  return input || output ? [{ input, output }] : [];
}

/** A solution runs in an empty folder, so it cannot open a file such as USACO's dict.txt. */
function opensDataFile(source: string, code: string, { input, output }: Problem["files"]): boolean {
  const names = code.match(/(?<=["'])[\w-]+\.(txt|dat|csv)(?=["'])/g) ?? [];
  const isStream = (name: string): boolean =>
    /^(in|out|err|debug|log)/i.test(name) || name === input || name === output;
  return names.some((name) => !isStream(name) && isFile(join(dirname(source), name)));
}

/** Finds the causes that lie in the interpreter or in the user's flags. */
export function runHints({ language, info }: Program, { verdict, run }: CaseResult): Hint[] {
  const hints: Hint[] = [];
  if (language?.key === "python" && /^RecursionError/m.test(run.stderr)) hints.push("recursionLimit");
  const isCPython = language?.build === "python" && !/pypy/i.test(info.launch?.[0] ?? "");
  if (isCPython && run.exceeded === "cpu" && findTool(["pypy3"])) hints.push("pypy");
  const hasChecks = language?.flags?.some((flag) => /^-(fsanitize=|D_GLIBCXX_DEBUG$)/.test(flag));
  const isCostly = run.exceeded === "cpu" || verdict === "MLE" || run.stderr.includes("LeakSanitizer");
  if (hasChecks && isCostly) hints.push("sanitizerFlag");
  return hints;
}

export function compilerHints(output: string): Hint[] {
  const tooLarge =
    /relocation truncated|relocation .*out of range|size of (array|variable) .*(too large|exceeds)|array is too large|32-bit RIP relative/;
  return tooLarge.test(output) ? ["hugeArrays"] : [];
}
