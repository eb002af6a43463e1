import type { CaseResult } from "../judge/case.ts";
import type { Run } from "../judge/solution.ts";

/** Something that was not judged, and why. */
export interface Skip {
  problem: string;
  solution: string | null;
  reason: string;
}

/** Programs read this, so a field may be added but never changed or removed. */
export function jsonReport(runs: Run[], skipped: Skip[], meterCaveat?: string): string {
  return JSON.stringify({ version: 1, runs: runs.map(runFields), skipped, meterCaveat: meterCaveat ?? null }, null, 2);
}

function runFields({ problem, submission, verdict, asExpected, contestant, compilerOutput, cases }: Run): object {
  return {
    problem: problem.id,
    solution: submission.name,
    verdict,
    expected: submission.expected[0],
    asExpected,
    limits: contestant?.limits ?? null,
    idleKiB: contestant?.idleKiB ?? null,
    compilerOutput,
    cases: cases.map(caseFields),
  };
}

function caseFields({
  testCase,
  verdict,
  cpuMs,
  wallMs,
  memoryKiB,
  message,
  difference,
  errorTail,
}: CaseResult): object {
  return {
    name: testCase.name,
    verdict,
    cpuMs: cpuMs === undefined ? null : Math.ceil(cpuMs),
    wallMs: Math.ceil(wallMs),
    memoryKiB: memoryKiB ?? null,
    ...(verdict !== "AC" && { message, difference, inputFile: testCase.inputFile, stderr: errorTail }),
  };
}
