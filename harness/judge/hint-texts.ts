import { MODULE_SCRIPT, type Program } from "../languages/program.ts";
import type { Problem } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { kitCommand, suggestFlags } from "../system/kit-command.ts";

/** diagnose/hints.ts finds the evidence for most hints. The files are those that a source opens. */
export type Hint = keyof typeof HINTS | Problem["files"];

/** The keys are those of the languages. Any other language gets `other`, or else no hint. */
type TextByLanguage = { [key: string]: string | undefined; other?: string };

type HintText = string | TextByLanguage | ((program?: Program) => string);

const MODULO_32 = "the output is right modulo 2^32";
const MODULO_64 = "the output is right modulo 2^64";
const BOTH_WAIT = "both sides wait: flush after each line";
const EXIT_CODE = "the output is right, but the exit code is not 0";

/** A hint never changes a verdict. A hint with flags ends with the way to give them. */
const HINTS = {
  windowsFormat: "%I64d works only on Windows: use %lld here",
  freopen: "a freopen is left in: put it under #ifndef ONLINE_JUDGE",
  dataFile: "the solution runs in an empty folder, so it cannot open the data file that is beside it",
  fileByPath: "the solution opens its input by a path, and a judge has no such file: read standard input",
  token: "input.word gives a token, which is no string. To compare it or look at its letters, use input.string",
  bigint: { javascript: "console.log puts an n after a bigint: print String(value)" },
  v8Shell: (program) => `Node has no readline() or print(), unlike V8: ${howNodeReads(program)}`,
  otherRuntime: (program) =>
    `Node has no API of Deno or Bun: ${howNodeReads(program)}. The bundle then runs on Deno too`,
  python2: 'this is Python 2: change it to Python 3, or set "run: python2 {source}" for python in triekit.yaml',
  rightOutput: {
    c: `${EXIT_CODE}: main must return 0`,
    cpp: `${EXIT_CODE}: main must return 0`,
    javascript: `${EXIT_CODE}: stop with process.exit(0), and leave process.exitCode alone`,
    python: `${EXIT_CODE}: stop with sys.exit(0)`,
    java: `${EXIT_CODE}: stop with System.exit(0)`,
    other: `${EXIT_CODE}: a judge takes any other code for a crash`,
  },
  endlessAwait: "Node exits with 13 if a top-level await never ends: nothing was left that could resolve its promise",
  precision:
    "nearly equal: write the numbers as the answer does, or to allow an error (float_tolerance in problem.yaml),",
  beyondTolerance: "nearly equal, but not within the tolerance: print more digits",
  letterCase: "the output differs only in upper and lower case. If the judge accepts that, as Codeforces does,",
  overflow: {
    c: `${MODULO_32}: an int overflows, so use long long`,
    cpp: `${MODULO_32}: an int overflows, so use long long`,
    java: `${MODULO_32}: an int overflows, so use long`,
    csharp: `${MODULO_32}: an int overflows, so use long`,
    go: `${MODULO_32}: an int32 overflows, so use int64`,
    rust: `${MODULO_32}: an i32 overflows, so use i64`,
    pascal: `${MODULO_32}: a longint overflows, so use int64`,
    javascript: `${MODULO_32}: ^ | & << and an Int32Array have 32 bits with a sign. Add >>> 0, or from 2^32 on use a bigint`,
    python: `${MODULO_32}: look for a mask such as & 0xFFFFFFFF, or for NumPy's int32`,
    other: `${MODULO_32}: an integer of 32 bits overflows, so use one of 64`,
  },
  wideOverflow: {
    c: `${MODULO_64}: a long long overflows, so use unsigned long long or __int128`,
    cpp: `${MODULO_64}: a long long overflows, so use unsigned long long or __int128`,
    java: `${MODULO_64}: a long overflows, so use BigInteger`,
    csharp: `${MODULO_64}: a long overflows, so use ulong or BigInteger`,
    javascript: `${MODULO_64}: a BigInt64Array or BigInt.asIntN cuts a bigint short, so use plain bigints`,
    python: `${MODULO_64}: look for a mask of 64 bits, or for NumPy's int64`,
    other: `${MODULO_64}: an integer of 64 bits overflows, so use an unsigned or a wider one`,
  },
  unsigned: {
    javascript: "a negative number has lost its sign: remove >>> 0, or use an Int32Array for the Uint32Array",
    python: "a negative number has lost its sign: look for a mask such as & 0xFFFFFFFF",
    other: "a negative number has lost its sign: use a signed type, also to print it",
  },
  codePage: "the output is right in GBK or Big5: save the source as UTF-8",
  hugeArrays: "the static arrays are too large to link: keep them under 2 GiB",
  flush: {
    c: `${BOTH_WAIT}, with fflush(stdout)`,
    cpp: `${BOTH_WAIT}, with endl or fflush(stdout)`,
    python: `${BOTH_WAIT}, with flush=True`,
    java: `${BOTH_WAIT}, with flush()`,
    csharp: `${BOTH_WAIT}, with Flush()`,
    go: `${BOTH_WAIT}, with Flush()`,
    rust: `${BOTH_WAIT}, with flush()`,
    pascal: `${BOTH_WAIT}, with flush(output)`,
    javascript:
      "both sides wait: print or flush each line at once, and read with solve or readline. readFileSync waits for the end",
    other: BOTH_WAIT,
  },
  recursionLimit: "if the recursion does end, call sys.setrecursionlimit(10**6) first",
  pypy: 'if the algorithm is fast enough, PyPy may help: set "run: pypy3 {source}" in triekit.yaml',
  sanitizerFlag: "your flags in triekit.yaml turn on checks that a judge does not run",
  severalAnswers: () =>
    `if several answers are right, write a checker ("${kitCommand("new", ["ID"], { checker: true })}" makes one to edit), and`,
} satisfies Record<string, HintText>;

/** An ES module has no `require`, and an `import` would turn a script into one. TypeScript may have both. */
function howNodeReads(program?: Program): string {
  const imports = !program || program.info.script === MODULE_SCRIPT || /ts$/i.test(program.source ?? "");
  return imports
    ? 'import { readFileSync } from "node:fs", and use readFileSync(0, "utf8") and console.log'
    : 'use require("fs").readFileSync(0, "utf8") and console.log';
}

const FLAGS: Partial<Record<keyof typeof HINTS, string>> = {
  precision: "--tolerance 1e-6",
  letterCase: "--compare tokens",
  severalAnswers: "--checker FILE",
};

export function flagsOfHint(hint: Hint): string | undefined {
  if (typeof hint === "string") return FLAGS[hint];
  const flags = [hint.input && `--input-file ${hint.input}`, hint.output && `--output-file ${hint.output}`];
  return flags.filter(Boolean).join(" ");
}

/** `program` is undefined if the source does not build. */
export function hintTexts(context: Context, hints: Hint[], program?: Program): string[] {
  const texts = hints.flatMap((hint) => {
    const text = textOf(hint, program);
    const flags = flagsOfHint(hint);
    if (text === undefined) return [];
    return flags ? `${text} ${suggestFlags(context, flags)}` : text;
  });
  return [...new Set(texts)];
}

function textOf(hint: Hint, program?: Program): string | undefined {
  if (typeof hint !== "string") return "if the judge uses files, as USACO does,";
  const entry: HintText = HINTS[hint];
  if (typeof entry === "string") return entry;
  if (typeof entry === "function") return entry(program);
  return entry[program?.language?.key ?? "other"] ?? entry.other;
}
