// Remembers the last passing run of each solution, in the cache.
import { readFileSync, utimesSync } from "node:fs";
import { resolve } from "node:path";
import type { SubmissionResult, Task } from "../judge/submission.ts";
import { usersInputs } from "../languages/build.ts";
import { portablePathOfKey } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { ignoringErrors } from "../system/errors.ts";
import { writeAtomically } from "../system/writing.ts";
import type { Fingerprints } from "./fingerprint.ts";

export interface PassRecord<Report = unknown> {
  /** This is missing if the solution must run next time: it has failed since, or its inputs are not all known. */
  fingerprint?: { task: string; buildInputs: string[]; ofBuildInputs: string };
  /** The best CPU time on each case since the solution was last reported as slower, by the hash of the input. */
  cpuMs: Record<string, number>;
  /** What the caller needs to report the run again. */
  report: Report;
  /** The warnings of the run. They still hold for as long as its pass does. */
  notices?: string[];
  /** The checkout in which it passed. */
  root: string;
}

interface PassDetails<Report> extends Pick<PassRecord<Report>, "report" | "notices"> {
  /** Each of these times stays in the record if it is better than the new one. */
  earlierMs?: PassRecord["cpuMs"];
}

export class Records<Report = unknown> {
  constructor(
    private readonly context: Context,
    readonly fingerprints: Fingerprints,
  ) {}

  /** Another repository may have a source at the same path. Its record is for other inputs, and so is not returned. */
  read(source: string, inputFiles: () => string[]): PassRecord<Report> | undefined {
    const { fingerprints } = this;
    const record = ignoringErrors(() => this.readFile(source)); // Without a record, the solution simply runs.
    if (!record || record.root === fingerprints.root) return record;
    const hasNoTimes = Object.keys(record.cpuMs).length === 0;
    if (hasNoTimes) return record;
    const sharesAnInput = inputFiles().some((file) => fingerprints.ofFile(file) in record.cpuMs);
    return sharesAnInput ? record : undefined;
  }

  private readFile(source: string): PassRecord<Report> | undefined {
    const file = this.fileOf(source);
    utimesSync(file, new Date(), new Date()); // The cache removes what has not been used for a long time.
    const record: PassRecord<Report> = JSON.parse(readFileSync(file, "utf8"));
    return record.cpuMs && record.report ? record : undefined;
  }

  isUnchanged({ fingerprint }: PassRecord, ofTask: string): boolean {
    return (
      fingerprint?.task === ofTask && fingerprint.ofBuildInputs === this.fingerprints.ofFiles(fingerprint.buildInputs)
    );
  }

  /** The times stay, because the next passing version is compared with them. */
  markFailed(task: Task, record: PassRecord): void {
    writeAtomically(this.fileOf(task.submission.source), JSON.stringify({ ...record, fingerprint: undefined }));
  }

  savePass(task: Task, ofTask: string, result: SubmissionResult, details: PassDetails<Report>): void {
    const { report, notices, earlierMs = {} } = details;
    const cpuMs: PassRecord["cpuMs"] = {};
    for (const { testCase, verdict, run } of result.cases) {
      if (verdict !== "AC" || run.cpuMs === undefined) continue;
      const input = this.fingerprints.ofFile(testCase.inputFile);
      cpuMs[input] = Math.min(run.cpuMs, earlierMs[input] ?? Infinity);
    }
    const fingerprint = this.fingerprintOf(ofTask, result);
    const record: PassRecord = { fingerprint, cpuMs, report, notices, root: this.fingerprints.root };
    writeAtomically(this.fileOf(task.submission.source), JSON.stringify(record));
  }

  private fingerprintOf(task: string, result: SubmissionResult): PassRecord["fingerprint"] {
    const { fingerprints } = this;
    const { solution } = result;
    if (!solution || dependsOnLuck(result)) return undefined;
    const { checkers, interactor } = solution.judges;
    const programs = [solution, ...checkers, ...(interactor ? [interactor] : [])].map(({ program }) => program);
    const inputs = [...new Set(programs.flatMap(({ build }) => build?.inputs ?? []))];
    if (programs.some(({ info }) => info.hasUnknownInputs) || fingerprints.wasEdited(inputs)) return undefined;
    const buildInputs = [
      ...inputs.map((file) => fingerprints.portablePath(file)),
      ...programs.flatMap(usersInputs).map((file) => fingerprints.pathFromRoot(file)),
    ];
    return { task, buildInputs, ofBuildInputs: fingerprints.ofFiles(buildInputs) };
  }

  private fileOf(source: string): string {
    const path = this.fingerprints.portablePath(resolve(source));
    return `${portablePathOfKey(this.context, ["verified", path])}.json`;
  }
}

/** A time near the limit may be over it in the next run. That does not matter on a case after the deciding one. */
function dependsOnLuck({ submission, cases }: SubmissionResult): boolean {
  const firstFailure = cases.findIndex(({ verdict }) => verdict !== "AC");
  const isDecided = firstFailure >= 0 && submission.expectations.every((one) => one.untilFirstFailure);
  const counted = isDecided ? cases.slice(0, firstFailure + 1) : cases;
  return counted.some(({ isBorderline }) => isBorderline);
}
