// Programs read these reports, so a field may be added but never changed or removed.
import type { CaseResult } from "../judge/case.ts";
import { compilerClues } from "../judge/clues.ts";
import type { Run } from "../judge/solution.ts";
import { noticesSoFar } from "../system/notices.ts";
import { warningsOf } from "./failure.ts";
import { hintsFor } from "./hints.ts";

/** Something that was not judged, and why. */
export interface Skip {
  problem: string;
  solution: string | null;
  reason: string;
}

export function jsonReport(runs: Run[], skipped: Skip[], meterCaveat?: string): string {
  return JSON.stringify(
    { version: 1, runs: runs.map(runFields), skipped, meterCaveat: meterCaveat ?? null, notices: noticesSoFar() },
    null,
    2,
  );
}

function runFields({ problem, submission, verdict, surprise, contestant, compilerOutput, cases }: Run): object {
  return {
    problem: problem.id,
    solution: submission.name,
    verdict,
    expected: submission.expected[0],
    asExpected: surprise === undefined,
    limits: contestant?.limits ?? null,
    idleKiB: contestant?.idleKiB ?? null,
    debug: contestant?.program.isDebug || undefined,
    compilerOutput,
    warnings: verdict === "AC" ? [] : warningsOf(contestant),
    hints: hintsFor([...compilerClues(compilerOutput ?? ""), ...cases.flatMap(({ clues }) => clues)]),
    cases: cases.map(caseFields),
  };
}

function caseFields(result: CaseResult): object {
  const { testCase, verdict, cpuMs, wallMs, memoryKiB, output, errors } = result;
  return {
    name: testCase.name,
    verdict,
    cpuMs: cpuMs === undefined ? null : Math.ceil(cpuMs),
    wallMs: Math.ceil(wallMs),
    memoryKiB: memoryKiB ?? null,
    ...((verdict !== "AC" || output !== undefined) && {
      inputFile: testCase.inputFile,
      stdout: output,
      stderr: errors,
    }),
    ...(verdict !== "AC" && causeFields(result)),
  };
}

export function causeFields({
  message,
  difference,
  wasStopped,
  diagnosis,
  clues,
  dialogue,
  illegal,
}: CaseResult): object {
  return {
    message,
    difference,
    stopped: wasStopped,
    diagnosis,
    hints: hintsFor(clues),
    dialogue: dialogue?.end,
    illegal,
  };
}
