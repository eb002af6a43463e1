// A solution that has passed `verify` before needs no checker, so it gets no advice to write one.
import type { SubmissionResult } from "../judge/submission.ts";
import type { Context } from "../system/context.ts";
import { Fingerprints } from "./fingerprint.ts";
import { Records } from "./records.ts";

export function dropCheckerHints({ cases }: SubmissionResult): void {
  for (const result of cases) result.hints = result.hints.filter((hint) => hint !== "severalAnswers");
}

export function dropCheckerHintsIfPassedBefore(context: Context, result: SubmissionResult): void {
  const { cases, submission } = result;
  if (!cases.some(({ hints }) => hints.includes("severalAnswers"))) return;
  const records = new Records(context, new Fingerprints(context.cacheFolder()));
  if (records.read(submission.source, () => cases.map(({ testCase }) => testCase.inputFile))) dropCheckerHints(result);
}
