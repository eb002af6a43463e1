// Recognises a template that the user has not told the kit about. When in doubt, a source is a solution that fails.
import { dirname } from "node:path";
import type { SubmissionResult, Task } from "../judge/submission.ts";
import { withoutComments } from "../languages/source-text.ts";
import { isKitProblem } from "../problem/find.ts";
import { comparableText } from "../problem/programs/templates.ts";
import { groupBy } from "../system/collections.ts";
import { isFile } from "../system/files.ts";
import type { Fingerprints } from "./fingerprint.ts";

/** A source that makes a trie has been started, and a broken trie can leave it with nothing to print. */
const MAKES_TRIE = /\bnew\s+(\w*Trie|AhoCorasick|RouteTable)\b/;

/** Whether every run ended normally, and printed nothing. */
export function isSilent({ cases }: SubmissionResult): boolean {
  const failures = cases.filter(({ verdict }) => verdict !== "AC");
  return failures.length > 0 && failures.every(({ verdict, output }) => verdict === "WA" && output?.trim() === "");
}

/**
 * Of the tasks that failed, returns those whose source is silent for two problems. Two copies of one problem have the
 * same cases, and two problems may well share a right solution.
 */
export function findTemplates(failed: Task[], silent: Set<Task>, fingerprints: Fingerprints): Task[] {
  const written = failed.filter(({ submission }) => submission.kind !== "example" && isFile(submission.source));
  const casesOf = ({ cases }: Task): string[] =>
    cases.map(({ inputFile, answerFile = "" }) => fingerprints.ofFiles([inputFile, answerFile]));
  const isForSeveralProblems = (tasks: Task[]): boolean => {
    const [first, ...others] = tasks.map(casesOf);
    return others.some((cases) => !cases.some((one) => first.includes(one)));
  };
  const mayBeTemplate = (task: Task): boolean => silent.has(task) && !isKitProblem(dirname(task.submission.source));
  const bySource = groupBy(written, ({ submission }) => comparableText(submission.source));
  return [...bySource].flatMap(([text, tasks]) => {
    const isTemplate =
      tasks.every(mayBeTemplate) && isForSeveralProblems(tasks) && !MAKES_TRIE.test(withoutComments(text));
    return isTemplate ? tasks : [];
  });
}
