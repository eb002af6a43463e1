// Turns the results of a run into the fields of a JSON report. A structure of the harness is never copied whole.
import { compilerHints } from "../judge/diagnose/hints.ts";
import { hintTexts } from "../judge/hint-texts.ts";
import type { CaseResult, Diagnosis, Excerpt } from "../judge/result.ts";
import type { Solution } from "../judge/solution.ts";
import { firstFailures, type SubmissionResult } from "../judge/submission.ts";
import type { AppliedLimits } from "../problem/limits.ts";
import { expectedVerdict } from "../problem/programs/expectations.ts";
import type { Context } from "../system/context.ts";
import { compilerWarnings } from "./failure.ts";
import type { JsonCase, JsonCause, JsonExcerpt, JsonLimits, JsonResults, JsonRun, JsonStress } from "./json-types.ts";

export function toJson(context: Context, report: JsonResults | JsonStress): string {
  return JSON.stringify({ version: 1, ...report, notices: [...context.warnings] }, null, 2);
}

export function submissionFields(context: Context, result: SubmissionResult): JsonRun {
  const { problem, submission, verdict, isAsExpected, solution, compilerOutput, cases } = result;
  const hints = [...compilerHints(compilerOutput ?? ""), ...cases.flatMap(({ hints }) => hints)];
  return {
    problem: problem.id,
    solution: submission.name,
    verdict,
    expected: expectedVerdict(submission),
    asExpected: isAsExpected,
    limits: solution ? limitsFields(solution.limits) : null,
    idleKiB: solution?.idleKiB ?? null,
    debug: solution?.program.isDebug || undefined,
    compilerOutput,
    warnings: verdict === "AC" ? [] : compilerWarnings(context, solution, firstFailures(cases)[0]),
    hints: hintTexts(context, hints, solution?.program),
    cases: cases.map((one) => caseFields(context, one, solution)),
  };
}

function limitsFields({ seconds, memoryMiB, outputMiB, defaults }: AppliedLimits): JsonLimits {
  return { seconds, memoryMiB, outputMiB, defaults };
}

function caseFields(context: Context, result: CaseResult, solution?: Solution): JsonCase {
  const { testCase, verdict, run, output } = result;
  const hasFailed = verdict !== "AC";
  const showsStreams = hasFailed || output !== undefined;
  return {
    name: testCase.name,
    verdict,
    hasAnswer: testCase.answerFile !== undefined,
    cpuMs: wholeMs(run.cpuMs),
    wallMs: Math.ceil(run.wallMs),
    memoryKiB: run.memoryKiB ?? null,
    borderline: result.isBorderline || undefined,
    inputFile: showsStreams ? testCase.inputFile : undefined,
    stdout: output,
    stderr: showsStreams ? run.stderr : undefined,
    ...(hasFailed && causeFields(context, result, solution)),
  };
}

export function wholeMs(ms: number | undefined): number | null {
  return ms === undefined ? null : Math.ceil(ms);
}

export function causeFields(context: Context, result: CaseResult, solution?: Solution): JsonCause {
  const { difference, diagnosis, transcript } = result;
  return {
    message: result.message,
    difference: difference && {
      expected: difference.expected && excerptFields(difference.expected),
      actual: difference.actual && excerptFields(difference.actual),
    },
    stopped: result.run.wasStopped,
    diagnosis: diagnosis && diagnosisFields(diagnosis),
    hints: hintTexts(context, result.hints, solution?.program),
    dialogue: transcript?.messages.map(({ speaker, text }) => ({ speaker, text })),
    illegal: result.validationError,
  };
}

function excerptFields({ line, text, cutBefore, cutAfter }: Excerpt): JsonExcerpt {
  return { line, text, cutBefore, cutAfter };
}

function diagnosisFields({ cause, file, line, text, caveat }: Diagnosis): JsonCause["diagnosis"] {
  return { cause, file, line, text, caveat };
}
