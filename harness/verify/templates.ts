// Recognises a template that the user has not told the kit about. When in doubt, a source is a solution that fails.
import { dirname } from "node:path";
import type { SubmissionResult, Task } from "../judge/submission.ts";
import { withoutComments } from "../languages/source-text.ts";
import { isKitProblem } from "../problem/find.ts";
import { comparableText } from "../problem/programs/templates.ts";
import { groupBy } from "../system/collections.ts";
import { isFile } from "../system/files.ts";
import { readText } from "../system/text.ts";
import type { Fingerprints } from "./fingerprint.ts";

/** A program with a trie has been started, and a broken trie can leave it with nothing to print. */
const HAS_TRIE = /Trie|(?<![a-z])trie(?![a-z])|AhoCorasick|RouteTable/;
/** A template may import a trie that it does not use yet. */
const IMPORT_STATEMENT = /^\s*import\s*\{[^}]*\}.*|^\s*(import|from|#\s*include)\b.*|.*\brequire\("triekit"\).*/gm;

/** Whether every failing run ended normally and printed nothing, and none of the program's own files has a trie. */
export function looksUnstarted({ cases, submission, solution }: SubmissionResult): boolean {
  const failures = cases.filter(({ verdict }) => verdict !== "AC");
  const isSilent = failures.every(({ verdict, output }) => verdict === "WA" && output?.trim() === "");
  if (failures.length === 0 || !isSilent || isKitProblem(dirname(submission.source))) return false;
  const files = [submission.source, ...(solution?.program.info.ownFiles ?? [])].filter(isFile);
  return !files.some((file) => HAS_TRIE.test(withoutComments(readText(file)).replace(IMPORT_STATEMENT, "")));
}

/**
 * Of the tasks that failed, returns those whose source looks unstarted for two problems. Two copies of one problem have the
 * same cases, and two problems may well share a right solution.
 */
export function findTemplates(failed: Task[], unstarted: Set<Task>, fingerprints: Fingerprints): Task[] {
  const written = failed.filter(({ submission }) => submission.kind !== "example" && isFile(submission.source));
  const casesOf = ({ cases }: Task): string[] =>
    cases.map(({ inputFile, answerFile = "" }) => fingerprints.ofFiles([inputFile, answerFile]));
  const isForSeveralProblems = (tasks: Task[]): boolean => {
    const [first, ...others] = tasks.map(casesOf);
    return others.some((cases) => !cases.some((one) => first.includes(one)));
  };
  const bySource = groupBy(written, ({ submission }) => comparableText(submission.source));
  const isTemplate = (tasks: Task[]): boolean =>
    tasks.every((task) => unstarted.has(task)) && isForSeveralProblems(tasks);
  return [...bySource.values()].filter(isTemplate).flat();
}
