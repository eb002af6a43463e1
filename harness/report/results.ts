// What `judge` and `verify` have in common: the runs and the skipped submissions, their JSON and their JUnit report.
import type { SubmissionResult } from "../judge/submission.ts";
import type { Context } from "../system/context.ts";
import { submissionFields, toJson } from "./json.ts";
import type { JsonRun } from "./json-types.ts";
import { type JunitSuite, junitSuite, writeJunit } from "./junit.ts";

/** This can be stored, and reported again later. */
export interface SubmissionReport {
  fields: JsonRun;
  suite: JunitSuite;
}

/** A submission that was not judged. If `solution` is null, the whole problem was skipped. */
export interface Skipped {
  problem: string;
  solution: string | null;
  reason: string;
  /** Only "broken" fails the command. */
  kind: "broken" | "unsupported" | "not started";
}

export interface Results {
  runs: SubmissionReport[];
  skipped: Skipped[];
  meterCaveat?: string;
}

export interface ReportFlags {
  json?: boolean;
  junit?: string;
}

export function reportOf(context: Context, result: SubmissionResult): SubmissionReport {
  return { fields: submissionFields(context, result), suite: junitSuite(context, result) };
}

/** Writes the JUnit report, and returns the JSON one, each if its flag asks for it. */
export function writeJunitAndMakeJson(
  context: Context,
  { json, junit }: ReportFlags,
  results: Results,
): string | undefined {
  const { runs, meterCaveat = null } = results;
  const skipped = results.skipped.map(({ problem, solution, reason }) => ({ problem, solution, reason }));
  if (junit !== undefined) {
    const judgedSuites = runs.map(({ suite }) => suite);
    const skippedSuites = results.skipped.map(suiteOfSkipped);
    writeJunit(junit, [...judgedSuites, ...skippedSuites]);
  }
  return json ? toJson(context, { runs: runs.map(({ fields }) => fields), skipped, meterCaveat }) : undefined;
}

function suiteOfSkipped({ problem, solution, reason: message }: Skipped): JunitSuite {
  const outcome = { tag: solution === null ? "error" : "skipped", message } as const;
  return { title: `${problem} ${solution ?? ""}`.trim(), tests: [{ name: "judge", outcome }] };
}

export function exitCodeOf(skipped: Skipped[], hasFailures: boolean): number {
  if (skipped.some(({ kind }) => kind === "broken")) return 2;
  return hasFailures ? 1 : 0;
}
