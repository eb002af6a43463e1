import type { Problem } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { suggestFlags } from "../system/kit-command.ts";

/** diagnose/hints.ts finds the evidence for most hints. The files are those that a source opens. */
export type Hint = keyof typeof HINTS | Problem["files"];

/** A hint never changes a verdict. A hint with flags ends with the way to give them. */
const HINTS = {
  windowsFormat: "%I64d works only on Windows: use %lld here",
  freopen: "a freopen is left in: put it under #ifndef ONLINE_JUDGE",
  dataFile: "the solution runs in an empty folder, so it cannot open the data file that is beside it",
  fileByPath: "the solution opens its input by a path, and a judge has no such file: read standard input",
  token: "input.word gives a token, which is no string. To compare it or look at its letters, use input.string",
  bigint: "console.log puts an n after a bigint: print String(value)",
  v8Shell: `Node has no readline() or print(), unlike V8: use require("fs").readFileSync(0, "utf8") and console.log`,
  python2: 'this is Python 2: change it to Python 3, or set "run: python2 {source}" for python in triekit.yaml',
  rightOutput: "the output is right, but the exit code is not 0: main must return 0",
  endlessAwait: "Node exits with 13 if a top-level await never ends: nothing was left that could resolve its promise",
  precision: "nearly equal: print more digits, or to allow an error (float_tolerance in problem.yaml),",
  beyondTolerance: "nearly equal, but not within the tolerance: print more digits",
  letterCase: "the output differs only in upper and lower case. If the judge accepts that, as Codeforces does,",
  overflow: "the output is right modulo 2^32: an int overflows, so use long long",
  codePage: "the output is right in GBK or Big5: save the source as UTF-8",
  hugeArrays: "the static arrays are too large to link: keep them under 2 GiB",
  flush: "both sides wait: flush after each line (endl, fflush or flush=True)",
  recursionLimit: "if the recursion does end, call sys.setrecursionlimit(10**6) first",
  pypy: 'if the algorithm is fast enough, PyPy may help: set "run: pypy3 {source}" in triekit.yaml',
  sanitizerFlag: "your flags in triekit.yaml turn on checks that a judge does not run",
  severalAnswers: 'if several answers are right, write a checker ("triekit new ID --checker" makes one to edit), and',
};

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

export function hintTexts(context: Context, hints: Hint[]): string[] {
  const textOf = (hint: Hint): string => {
    const text = typeof hint === "string" ? HINTS[hint] : "if the judge uses files, as USACO does,";
    const flags = flagsOfHint(hint);
    return flags ? `${text} ${suggestFlags(context, flags)}` : text;
  };
  return [...new Set(hints.map(textOf))];
}
