// Recognises a template that the user has not told the kit about.
import type { Task } from "../judge/submission.ts";
import { comparableText } from "../problem/programs/templates.ts";
import { groupBy } from "../system/collections.ts";
import { isFile } from "../system/files.ts";
import type { Fingerprints } from "./fingerprint.ts";

/** A source that fails for two problems was not written for either. Two copies of one problem have the same cases. */
export function findTemplates(failed: Task[], fingerprints: Fingerprints): Set<Task> {
  const written = failed.filter(({ submission }) => submission.kind !== "example" && isFile(submission.source));
  const casesOf = ({ cases }: Task): string[] =>
    cases.map(({ inputFile, answerFile = "" }) => fingerprints.ofFiles([inputFile, answerFile]));
  const isForSeveralProblems = (tasks: Task[]): boolean => {
    const [first, ...others] = tasks.map(casesOf);
    return others.some((cases) => !cases.some((one) => first.includes(one)));
  };
  const bySource = groupBy(written, ({ submission }) => comparableText(submission.source));
  return new Set([...bySource.values()].filter(isForSeveralProblems).flat());
}
