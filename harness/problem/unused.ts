// Names the files that may be meant to decide a verdict, and that triekit does not use.
import { basename, join } from "node:path";
import { languageOf } from "../languages/table.ts";
import { isFile, isFolder, isInside, pathsIn } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { readText } from "../system/text.ts";
import { hydroFile } from "./hydro.ts";
import type { Problem } from "./problem.ts";

/** Those of Luogu, UOJ, DMOJ, SYZOJ, CMS and others. */
const OTHER_JUDGES =
  /^(config\.(ya?ml|json|ini)|problem\.(conf|json|xml|ya?ml|toml)|(init|data|task)\.ya?ml|info\.json|grader\.properties)$/;
const CHECKER_NAME = /^(check(er)?|chk|spj|special_?judge|interactor|interact|grader|scorer)\.\w+$/i;

export function noticeUnusedFiles(problem: Problem): void {
  const { folder, checkers, interactor, polygon } = problem;
  const read = [join(folder, "problem.yaml"), hydroFile(folder), polygon && join(folder, "problem.xml")];
  for (const place of ["", "data", "testdata", "tests"]) noticeUnusedIn(problem, join(folder, place), read);

  const validators = join(folder, "output_validators");
  if (
    pathsIn(validators).length > 0 &&
    ![...checkers, interactor].some((used) => used && isInside(validators, used.source))
  )
    notice(`${shortPath(validators)} is not used, since problem.yaml has no "validation: custom"`);
  for (const name of ["graders", "static_validator"].filter((name) => isFolder(join(folder, name))))
    notice(`${shortPath(join(folder, name))} is not used: each case is judged alone, as passed or failed`);
}

/** `read` are the files there that are used. */
export function noticeUnusedIn(
  { checkers, interactor }: Problem,
  folder: string,
  read: (string | undefined)[] = [],
): void {
  for (const file of pathsIn(folder).filter((path) => !read.includes(path))) {
    if (
      OTHER_JUDGES.test(basename(file)) &&
      isFile(file) &&
      /time|mem|check|spj|interact|valid|compare/i.test(readText(file))
    )
      notice(`${shortPath(file)} is not used, though it may hold limits or a checker`);
    if (CHECKER_NAME.test(basename(file)) && languageOf(file) && checkers.length === 0 && !interactor)
      notice(
        `${shortPath(file)} is not used: if it follows testlib's protocol, name it in problem.yaml as checker: or interactor:`,
      );
  }
}
