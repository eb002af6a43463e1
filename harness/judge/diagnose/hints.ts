// Finds the evidence for hints in a source, and in what its compiler or its runtime has printed.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { EXECUTABLE, MODULE_SCRIPT, type Program } from "../../languages/program.ts";
import { withoutComments } from "../../languages/source-text.ts";
import { isNative } from "../../languages/table.ts";
import { findTool } from "../../languages/tools.ts";
import type { Problem } from "../../problem/problem.ts";
import type { RunResult } from "../../run/request.ts";
import { isFile, isWindows, stemOf } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import type { Hint } from "../hint-texts.ts";
import type { CaseResult } from "../result.ts";

/** Whether the program itself chose its exit code. After an uncaught error, a runtime or a sanitizer chooses it. */
export function hasChosenExitCode({ language }: Program, { exitCode, stderr }: RunResult): boolean {
  const reportsError = language?.crashPattern?.test(stderr) || /Sanitizer|runtime error|panicked/.test(stderr);
  return Number(exitCode) < 256 && !reportsError;
}

export function hasEndlessAwait({ info }: Program, { exitCode }: RunResult): boolean {
  return info.script === MODULE_SCRIPT && exitCode === 13;
}

/** An #ifdef may remove code from a build, so the executable is searched too. */
export function sourceHints({ files }: Problem, program: Program, { stderr }: RunResult): Hint[] {
  const { source = "", language, build, info, isDebug } = program;
  const code = withoutComments(isFile(source) ? readText(source) : "");
  const executable = build && isNative(language) ? join(build.folder, EXECUTABLE) : "";
  const binary = isFile(executable) ? readFileSync(executable, "latin1") : undefined;
  const usesFiles = Boolean(files.input || files.output);
  const hints: Hint[] = [];
  if (binary) {
    const ownFiles = (info.ownFiles ?? []).filter(isFile);
    const withHeaders = withoutComments(ownFiles.map(readText).join("\n"));
    const hasWindowsFormat = (text: string): boolean => /%\d*I64[dux]/.test(text);
    if (!isWindows && hasWindowsFormat(withHeaders) && hasWindowsFormat(binary)) hints.push("windowsFormat");
    // The sanitizers contain the name `freopen` too, so in a debug build only code without an #if is evidence.
    const isCompiledIn = binary.includes("freopen") && (!isDebug || !/ONLINE_JUDGE|#\s*if/.test(withHeaders));
    if (!usesFiles && isCompiledIn && /\bfreopen\s*\([^;]*\bstd(in|out)\b/.test(withHeaders)) hints.push("freopen");
  }
  const statements = code.replace(/^\s*#(?!\s*define).*/gm, "");
  // Many programs read a file only on their author's machine. Then only an error about that file shows that it is read here.
  const evidence = binary ?? (CHOOSES_INPUT.test(statements) ? stderr : statements);
  const path = statements.match(INPUT_BY_PATH)?.groups?.name;
  if (path && evidence.includes(path)) hints.push("fileByPath");
  else if (!usesFiles) hints.push(...streamFiles(source, statements, evidence, binary));
  return opensDataFile(source, code, files) ? [...hints, "dataFile"] : hints;
}

const CHOOSES_INPUT = /\/dev\/stdin|\bplatform\b|exists|isfile|ONLINE_JUDGE|\bargv\b|\benv(iron)?\b/i;

/** Matches an input's name after the source's own folder, or in a string that has a folder other than "./". */
const INPUT_BY_PATH =
  /(?:(?:__dirname|__file__|import\.meta)[^\n]*?["'`/\\]|["'`](?!\.[/\\]+[\w.-]+["'`])[^"'`\n]*[/\\])(?<name>[\w-]*\.inp?|in(?:put)?\d*\.txt)["'`]/i;
const INPUT_NAME = /["'`](?:\.[/\\]+)?([\w-]*\.inp?|in(put)?\.txt)["'`]/i;
const OUTPUT_NAME = /["'`](?:\.[/\\]+)?([\w-]*\.out|out(put)?\.txt)["'`]/i;

/** Finds the files that a solution opens in place of the standard streams. `evidence` must name one of them. */
function streamFiles(source: string, code: string, evidence: string, binary = code): Hint[] {
  const findName = (pattern: RegExp): string | undefined => {
    const name = code.match(pattern)?.[1];
    return name && binary.includes(name) ? name : undefined;
  };
  const input = findName(INPUT_NAME);
  const output = findName(OUTPUT_NAME);
  if (![input, output].some((name) => name && evidence.includes(name))) return [];
  // A name can also be put together, as in freopen(TASK ".in", ...).
  const complete = (name?: string): string | undefined => name?.replace(/^\./, `${stemOf(source)}.`);
  return [{ input: complete(input), output: complete(output) }];
}

/** A solution runs in an empty folder, so it cannot open a file such as USACO's dict.txt. */
function opensDataFile(source: string, code: string, { input, output }: Problem["files"]): boolean {
  const names = code.match(/(?<=["'])[\w-]+\.(txt|dat|csv)(?=["'])/g) ?? [];
  const isStream = (name: string): boolean =>
    /^(in|out|err|debug|log)/i.test(name) || name === input || name === output;
  return names.some((name) => !isStream(name) && isFile(join(dirname(source), name)));
}

/** Python 3 reports a name that only Python 2 has, or quotes a line in the syntax of Python 2. */
const PYTHON_2_NAME =
  /^(\w+Error: .*'(raw_input|xrange|unicode|unichr|basestring|long|cmp|maxint|has_key|iter(items|keys|values)|izip|imap)'|.*No module named '(Queue|c?StringIO)')/m;
const PYTHON_2_SYNTAX =
  /(\bprint\s+[\w"'[]|\bexcept\s+\w+\s*,\s*\w+\s*:|\b\d+L\b|<>|\blambda\s*\().*\r?\n(\s*\^+\r?\n)?SyntaxError/;

/** Node misses a global of Deno or Bun, or Node or esbuild misses one of their modules. */
const OTHER_RUNTIME =
  /^ReferenceError: (Deno|Bun) is not defined|(Could not resolve|Cannot find module) ["'](bun["':]|jsr:|https:\/\/deno\.land)/m;

/** Finds the causes that lie in the interpreter or in the user's flags. */
export function runHints({ language, info, source = "" }: Program, { verdict, run }: CaseResult): Hint[] {
  const hints: Hint[] = [];
  if (language?.key === "python" && /^RecursionError/m.test(run.stderr)) hints.push("recursionLimit");
  if (language?.key === "python" && PYTHON_2_NAME.test(run.stderr)) hints.push("python2");
  // A source with `readline.createInterface` has only forgotten to import Node's module.
  const missingName = run.stderr.match(/^ReferenceError: (readline|print|write) is not defined/m)?.[1];
  if (missingName && !(isFile(source) && readText(source).includes(`${missingName}.`))) hints.push("v8Shell");
  if (OTHER_RUNTIME.test(run.stderr)) hints.push("otherRuntime");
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
  if (tooLarge.test(output)) return ["hugeArrays"];
  if (OTHER_RUNTIME.test(output)) return ["otherRuntime"];
  return PYTHON_2_SYNTAX.test(output) ? ["python2"] : [];
}
