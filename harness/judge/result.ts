import type { Program } from "../languages/program.ts";
import type { Case, Verdict } from "../problem/problem.ts";
import { describeExit, hasFailed } from "../run/exit-status.ts";
import type { LimitName, RunResult } from "../run/request.ts";
import type { Transcript } from "../run/transcript.ts";
import { UsageError } from "../system/errors.ts";
import type { Hint } from "./hint-texts.ts";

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
  /** For TypeScript, the type errors that point to a bug. */
  typeErrors?: string[];
  /** Why the input is illegal. Only the inputs of reported failures are validated. */
  validationError?: string;
}

/** Whether the run kept to the limits, but there was no answer to compare its output with. */
export function isUnchecked({ verdict, testCase }: CaseResult): boolean {
  return verdict === "AC" && testCase.answerFile === undefined;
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

const LIMIT_VERDICTS: Record<LimitName, Verdict> = { cpu: "TLE", wall: "TLE", memory: "MLE", output: "OLE" };

/** An exceeded limit or a crash decides the verdict, whatever the output is. */
export function limitOrCrash({ language, cwd }: Program, run: RunResult): CheckResult | undefined {
  const { exceeded, exitCode, stderr } = run;
  if (exceeded) return { verdict: LIMIT_VERDICTS[exceeded], message: describeExit(run) };
  const isOutOfMemory = language?.runtime?.outOfMemory?.test(stderr);
  if (isOutOfMemory && hasFailed(run)) return { verdict: "MLE", message: "its runtime ran out of memory" };
  if (exitCode === 0) return undefined;
  const isShellError = cwd && (exitCode === 126 || exitCode === 127) && /^(\/bin\/)?sh: /m.test(stderr);
  if (isShellError) throw new UsageError(`--command does not start: ${stderr.trim()}`);
  return { verdict: "RE", message: describeExit(run) };
}
