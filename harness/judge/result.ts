import type { Case, Problem, Verdict } from "../problem/problem.ts";
import type { RunResult } from "../run/request.ts";
import type { Transcript } from "../run/transcript.ts";

/** The decision of a comparison, a checker or an interactor. */
export interface CheckResult {
  verdict: Verdict;
  message?: string;
  difference?: Difference;
}

export interface CaseResult extends CheckResult {
  testCase: Case;
  run: RunResult;
  /** Whether an RE is a crash. Otherwise the program chose to exit with a code other than 0. */
  hasCrashed?: boolean;
  /** Whether the CPU time was so near the limit that the verdict may differ on the next run. */
  isBorderline?: boolean;
  /** The start of the output. It is kept for a failure, and with `--verbose`. */
  output?: string;
  transcript?: Transcript;
  hints: Hint[];
  diagnosis?: Diagnosis;
  /** Why the input is illegal. Only the inputs of reported failures are validated. */
  validationError?: string;
}

/** The first place where the output differs from the answer. A side is undefined if it has ended there. */
export interface Difference {
  expected?: Excerpt;
  actual?: Excerpt;
}

/** A whole line, or the part of a long line that is around the difference. */
export interface Excerpt {
  line: number;
  text: string;
  cutBefore: boolean;
  cutAfter: boolean;
}

/** Why and where a program crashed. */
export interface Diagnosis {
  cause?: string;
  /** The innermost stack frame that is in the user's own code. `text` is the source of that line. */
  file?: string;
  line?: number;
  text?: string;
  /** Says what could not be checked. */
  caveat?: string;
}

/** diagnose/hints.ts finds the evidence for most hints, and report/hints.ts has their text. The files are those that a source opens. */
export type Hint =
  | Problem["files"]
  | "windowsFormat"
  | "freopen"
  | "dataFile"
  | "rightOutput"
  | "precision"
  | "beyondTolerance"
  | "letterCase"
  | "overflow"
  | "codePage"
  | "hugeArrays"
  | "flush"
  | "recursionLimit"
  | "pypy"
  | "sanitizerFlag"
  | "severalAnswers";
