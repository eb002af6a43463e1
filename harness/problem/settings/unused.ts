// Warns about files that may be meant to affect a verdict, but that the kit does not use.
import { basename, dirname, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { isFile, isFolder, isInside, pathsIn } from "../../system/files.ts";
import { labelsByReason } from "../../system/notes.ts";
import { readText } from "../../system/text.ts";
import { listingOf } from "../inventory/listing.ts";
import type { CaseFiles, Checker, Problem } from "../problem.ts";

/** Matches the settings files of Luogu, UOJ, DMOJ, SYZOJ, CMS and other judges. */
const SETTINGS_NAME =
  /^(config\.(ya?ml|json|ini)|problem\.(conf|json|xml|ya?ml|toml)|(init|data|task)\.ya?ml|info\.json|grader\.properties)(\.txt)?$/;
const CONTEST_LISTS = ["problems.yaml", "problems.json", "problemset.yaml"];
const CHECKER_NAME = /^(check(er)?|chk|spj|special_?judge|interactor|interact|grader|scorer)\.\w+$/i;

/** `checkers` are the checkers and the interactor that are in use. */
export function warnOfUnusedFiles(context: Context, folder: string, checkers: Checker[], settingsFile = ""): void {
  for (const inner of ["", "data", "testdata", "tests"])
    warnOfUnusedIn(context, join(folder, inner), checkers, [join(folder, "problem.yaml"), settingsFile]);

  // A contest keeps its list beside its problems, or beside their folder problems/.
  const contests = basename(dirname(folder)) === "problems" ? ["..", "../.."] : [".."];
  const lists = contests.flatMap((contest) => CONTEST_LISTS.map((name) => join(folder, contest, name)));
  for (const file of lists)
    if (isFile(file) && /limit|timeout/i.test(readText(file)))
      context.warn(`${context.shortPath(file)} is not used, though it may hold limits: put them in each problem.yaml`);

  const validators = join(folder, "output_validators");
  if (pathsIn(validators).length > 0 && !checkers.some(({ source }) => isInside(validators, source)))
    context.warn(`${context.shortPath(validators)} is not used, since problem.yaml has no "validation: custom"`);
  for (const path of [join(folder, "graders"), join(folder, "static_validator")].filter(isFolder))
    context.warn(`${context.shortPath(path)} is not used: each case is judged alone, as passed or failed`);
}

export function warnOfUnusedIn(context: Context, folder: string, checkers: Checker[], usedFiles: string[] = []): void {
  const named = (pattern: RegExp): string[] =>
    context.once(`${pattern} in ${folder}`, () =>
      listingOf(context, folder).files.filter((file) => pattern.test(basename(file))),
    );
  for (const file of named(SETTINGS_NAME))
    if (!usedFiles.includes(file) && /time|mem|check|spj|interact|valid|compare/i.test(readText(file)))
      context.warn(`${context.shortPath(file)} is not used, though it may hold limits or a checker`);
  if (checkers.length > 0) return;
  const reason =
    "not used (if it follows testlib's protocol, name it with --checker or --interactor, or in problem.yaml)";
  context.notes.push({ reason, files: named(CHECKER_NAME).filter((file) => languageOf(context, file)) });
}

export function filesUsedBy({ source, checkers, interactor }: Problem, cases: CaseFiles[]): string[] {
  const programs = [source, interactor?.source, ...checkers.map((checker) => checker.source)];
  return [...programs.flatMap((file) => file ?? []), ...cases.map(({ inputFile }) => inputFile)];
}

export function reportUnusedFiles(context: Context, problem: Problem, cases: CaseFiles[]): void {
  const used = new Set(filesUsedBy(problem, cases));
  reportNotes(context, (file) => used.has(file));
}

export function reportNotes(context: Context, isUsed: (file: string) => boolean): void {
  const notes = context.notes.splice(0);
  const advice = new Map(notes.map((note) => [note.reason, note.advice]));
  for (const [reason, labels] of labelsByReason(notes, context.shortPath, isUsed))
    context.warnOfAll(reason, labels, advice.get(reason));
}
