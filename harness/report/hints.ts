import type { Hint } from "../judge/result.ts";

/** A hint never changes a verdict. */
const HINTS: Record<Hint, string> = {
  windowsFormat: "%I64d works only on Windows: use %lld here",
  freopen: "a freopen is left in: put it under #ifndef ONLINE_JUDGE",
  rightOutput: "the output is right, but the exit code is not 0: main must return 0",
  precision:
    "nearly equal: print more digits, or allow an error with --tolerance 1e-6 (float_tolerance in problem.yaml)",
  letterCase: "the output differs only in upper and lower case",
  overflow: "the output is right modulo 2^32: an int overflows, so use long long",
  codePage: "the output is right in GBK or Big5: save the source as UTF-8",
  hugeArrays: "the static arrays are too large to link: keep them under 2 GiB",
  flush: "both sides wait: flush after each line (endl, fflush or flush=True)",
  recursionLimit: "if the recursion does end, call sys.setrecursionlimit(10**6) first",
  pypy: 'PyPy may be fast enough: set "run: pypy3 {source}" in triekit.yaml',
  sanitizerFlag: "your flags in triekit.yaml turn on checks that a judge does not run",
  severalAnswers:
    'if several answers are right, this may be one of them: give --checker FILE ("triekit new ID --checker" writes one to edit)',
};

export function hintTexts(hints: Hint[]): string[] {
  return [...new Set(hints)].map((hint) => HINTS[hint]);
}
