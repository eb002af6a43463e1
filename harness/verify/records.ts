// Remembers the last passing run of each solution, in the cache.
import { readFileSync, utimesSync } from "node:fs";
import { resolve } from "node:path";
import type { SubmissionResult } from "../judge/submission.ts";
import { usersInputs } from "../languages/build.ts";
import { portablePathOfKey } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { writeAtomically } from "../system/files.ts";
import type { Fingerprints, Task } from "./fingerprint.ts";

export interface PassRecord<Report> {
  /** This is missing if the solution must run next time: it has failed since, or its inputs are not all known. */
  fingerprint?: { task: string; buildInputs: string[]; ofBuildInputs: string };
  /** The CPU time on each case, by the hash of its input. */
  cpuMs: Record<string, number>;
  report: Report;
  /** The checkout in which it passed. */
  root: string;
}

/** `Report` is what the caller needs to report a run again. */
export class Records<Report> {
  constructor(
    private readonly context: Context,
    readonly fingerprints: Fingerprints,
  ) {}

  /** Another repository may have a source at the same path. Its record is for other inputs, and so is not returned. */
  read(source: string, inputFiles: () => string[]): PassRecord<Report> | undefined {
    const { fingerprints } = this;
    const record = this.readFile(source);
    if (!record || record.root === fingerprints.root) return record;
    const hasNoTimes = Object.keys(record.cpuMs).length === 0;
    return hasNoTimes || inputFiles().some((file) => fingerprints.ofFile(file) in record.cpuMs) ? record : undefined;
  }

  private readFile(source: string): PassRecord<Report> | undefined {
    const file = this.fileOf(source);
    try {
      utimesSync(file, new Date(), new Date()); // The cache removes what has not been used for a long time.
      const record: PassRecord<Report> = JSON.parse(readFileSync(file, "utf8"));
      return record.cpuMs && record.report ? record : undefined;
    } catch {
      return undefined; // The solution then simply runs.
    }
  }

  isUnchanged({ fingerprint }: PassRecord<Report>, ofTask: string): boolean {
    return (
      fingerprint?.task === ofTask && fingerprint.ofBuildInputs === this.fingerprints.ofFiles(fingerprint.buildInputs)
    );
  }

  /** The times stay, because the next passing version is compared with them. */
  markFailed(task: Task, record: PassRecord<Report>): void {
    writeAtomically(this.fileOf(task.submission.source), JSON.stringify({ ...record, fingerprint: undefined }));
  }

  savePass(task: Task, ofTask: string, result: SubmissionResult, report: Report): void {
    const times = result.cases.flatMap(({ testCase, verdict, run }) =>
      verdict === "AC" && run.cpuMs !== undefined ? [[this.fingerprints.ofFile(testCase.inputFile), run.cpuMs]] : [],
    );
    const record = {
      fingerprint: this.fingerprintOf(ofTask, result),
      cpuMs: Object.fromEntries(times),
      report,
      root: this.fingerprints.root,
    };
    writeAtomically(this.fileOf(task.submission.source), JSON.stringify(record));
  }

  private fingerprintOf(task: string, { solution, cases }: SubmissionResult): PassRecord<Report>["fingerprint"] {
    const { fingerprints } = this;
    if (!solution || cases.some(({ isBorderline }) => isBorderline)) return undefined;
    const { checkers, interactor } = solution.validator;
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
    return `${portablePathOfKey(this.context, ["verified", this.fingerprints.portablePath(resolve(source))])}.json`;
  }
}
