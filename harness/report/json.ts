// Programs read these reports, so a field may be added but never changed or removed.
import { compilerHints } from "../judge/diagnose/hints.ts";
import { hintTexts } from "../judge/hint-texts.ts";
import type { CaseResult } from "../judge/result.ts";
import { firstFailures, type SubmissionResult } from "../judge/submission.ts";
import { expectedVerdict } from "../problem/programs/expectations.ts";
import type { Context } from "../system/context.ts";
import { compilerWarnings } from "./failure.ts";

export function toJson(context: Context, fields: object): string {
  return JSON.stringify({ version: 1, ...fields, notices: [...context.warnings] }, null, 2);
}

export function submissionFields(context: Context, result: SubmissionResult): object {
  const { problem, submission, verdict, isAsExpected, solution, compilerOutput, cases } = result;
  return {
    problem: problem.id,
    solution: submission.name,
    verdict,
    expected: expectedVerdict(submission),
    asExpected: isAsExpected,
    limits: solution?.limits ?? null,
    idleKiB: solution?.idleKiB ?? null,
    debug: solution?.program.isDebug || undefined,
    compilerOutput,
    warnings: verdict === "AC" ? [] : compilerWarnings(context, solution, firstFailures(cases)[0]),
    hints: hintTexts(context, [...compilerHints(compilerOutput ?? ""), ...cases.flatMap(({ hints }) => hints)]),
    cases: cases.map((one) => caseFields(context, one)),
  };
}

function caseFields(context: Context, result: CaseResult): object {
  const { testCase, verdict, run, output } = result;
  const hasFailed = verdict !== "AC";
  const showsStreams = hasFailed || output !== undefined;
  const streams = showsStreams ? { inputFile: testCase.inputFile, stdout: output, stderr: run.stderr } : {};
  const cause = hasFailed ? causeFields(context, result) : {};
  return {
    name: testCase.name,
    verdict,
    hasAnswer: testCase.answerFile !== undefined,
    cpuMs: wholeMs(run.cpuMs),
    wallMs: Math.ceil(run.wallMs),
    memoryKiB: run.memoryKiB ?? null,
    borderline: result.isBorderline || undefined,
    ...streams,
    ...cause,
  };
}

export function wholeMs(ms: number | undefined): number | null {
  return ms === undefined ? null : Math.ceil(ms);
}

export function causeFields(context: Context, result: CaseResult): object {
  return {
    message: result.message,
    difference: result.difference,
    stopped: result.run.wasStopped,
    diagnosis: result.diagnosis,
    hints: hintTexts(context, result.hints),
    dialogue: result.transcript?.messages,
    illegal: result.validationError,
  };
}
