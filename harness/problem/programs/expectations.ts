// Which verdicts a submission must get.
import { globMatcher } from "../inventory/exclude.ts";
import type { Expectation, Submission, Verdict } from "../problem.ts";

/** ICPC has four verdicts. Each stands for one or more of ours. */
const AC: Verdict[] = ["AC"];
const WA: Verdict[] = ["WA", "PE"];
const TLE: Verdict[] = ["TLE"];
const RTE: Verdict[] = ["RE", "MLE", "OLE"];
export const ICPC_VERDICTS = { AC, WA, TLE, RTE };
export const ANY_VERDICT: Verdict[] = Object.values(ICPC_VERDICTS).flat();

export const ACCEPTED: Expectation = { permitted: AC, required: AC, untilFirstFailure: true };

/** The verdicts that each folder under submissions/ stands for. The main one comes first. */
const FOLDER_VERDICTS = new Map<string, Verdict[]>([
  ["accepted", AC],
  ["wrong_answer", WA],
  ["time_limit_exceeded", TLE],
  ["memory_limit_exceeded", ["MLE"]],
  ["output_limit_exceeded", ["OLE"]],
  ["run_time_error", ["RE", "MLE"]],
  ["rejected", [...WA, ...TLE, "MLE", "OLE", "RE"]],
  ["brute_force", [...TLE, "RE", "MLE"]],
]);

/** The legacy ICPC format also permits these verdicts. */
const LEGACY_PERMITTED = new Map<string, Verdict[]>([
  ["time_limit_exceeded", WA],
  ["run_time_error", ANY_VERDICT],
  ["memory_limit_exceeded", ANY_VERDICT],
]);

/** Outside ICPC packages, the first failure must be the folder's verdict. */
export function expectationOfFolder(name: string): Expectation | undefined {
  const required = FOLDER_VERDICTS.get(name);
  return required && { required, permitted: [...AC, ...required], untilFirstFailure: true };
}

/** In an ICPC package, all cases count. */
export function icpcExpectation(name: string, isLegacy: boolean): Expectation | undefined {
  const verdicts = FOLDER_VERDICTS.get(name);
  if (!verdicts) return undefined;
  const required = verdicts.includes("RE") ? [...verdicts, ...RTE] : verdicts;
  const permitted = [...AC, ...required];
  if (isLegacy) permitted.push(...(LEGACY_PERMITTED.get(name) ?? []));
  return { required, permitted };
}

/** The verdict that a report shows as the expected one. */
export function expectedVerdict({ expectations }: Submission): Verdict {
  return expectations.find(({ required }) => !required.includes("AC"))?.required[0] ?? "AC";
}

/** Whether a rule's glob selects the case. Without a glob, all cases count. */
export function selects({ cases }: { cases?: string }, name: string): boolean {
  return cases === undefined || globMatcher([cases])(name);
}

export interface CaseVerdict {
  name: string;
  verdict: Verdict;
}

export interface UnmetExpectation {
  expectation: Expectation;
  /** The first case whose verdict is not permitted. If this is undefined, no case got a required verdict. */
  forbidden?: CaseVerdict;
}

/** The results must be in the order of the cases. JE is never permitted, even after the first failure. */
export function findUnmetExpectation(
  expectations: Expectation[],
  results: CaseVerdict[],
): UnmetExpectation | undefined {
  const judgeError = results.find(({ verdict }) => verdict === "JE");
  if (judgeError) return { expectation: expectations[0], forbidden: judgeError };
  for (const expectation of expectations) {
    const { permitted, required, untilFirstFailure } = expectation;
    const selected = results.filter(({ name }) => selects(expectation, name));
    const firstFailure = selected.findIndex(({ verdict }) => verdict !== "AC");
    const counted = untilFirstFailure && firstFailure >= 0 ? selected.slice(0, firstFailure + 1) : selected;
    const forbidden = counted.find(({ verdict }) => !permitted.includes(verdict));
    if (forbidden || !counted.some(({ verdict }) => required.includes(verdict))) return { expectation, forbidden };
  }
  return undefined;
}
