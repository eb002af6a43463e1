import { accessSync, constants, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../system/errors.ts";
import { filesUnder, isFile, isFolder, isInside, nameWithin, statsOf } from "../system/files.ts";
import { notice, someOf } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { additionsFolder, isArchive } from "./find.ts";
import { type CaseSettings, settingsReader } from "./groups.ts";
import { pairUp } from "./layouts.ts";
import type { Problem } from "./problem.ts";
import { noticeUnusedIn } from "./unused.ts";

export interface Case extends CaseSettings {
  name: string;
  inputFile: string;
  answerFile: string;
  /** A folder whose files the solution finds where it starts. */
  files?: string;
}

/** `stress --save` starts its cases' names with this. */
export const SAVED = "stress-";

/** The folders of packages that hold inputs and outputs which are no cases. */
const NO_CASES =
  /^(submissions|solutions?|gen(erators)?|attachments|(problem_)?statements?|statement-sections|(in|out)put_(format_)?validators?|invalid_(in|out)puts?|valid_outputs?|node_modules|problems)$/;

/** The cases of the problem's folder, with any that the user added to a problem of the kit's. */
export function storedCases(problem: Problem): Case[] {
  for (const { input, answer } of problem.polygon?.tests ?? []) {
    const missing = [input, ...(answer && !problem.interactor ? [answer] : [])].find((file) => !isFile(file));
    if (missing)
      throw new UsageError(`${shortPath(missing)} is missing: download the full package, or run its doall script`);
  }
  const folders = [...new Set([problem.folder, additionsFolder(problem)])];
  return withoutPlaceholder(
    problem,
    folders.flatMap((folder) => casesOfFolder(problem, folder)),
  );
}

/**
 * Those in `data/sample` and `data/secret`, and in `test` or `tests`. A folder that has none of the former adds the
 * files in itself, and one that has none of these either, all that is below it. What is left over is named.
 */
function casesOfFolder(problem: Problem, folder: string): Case[] {
  const data = join(folder, "data");
  const groups = ["sample", "secret"].map((group) => join(data, group));
  const packaged = casesAmong(
    problem,
    data,
    groups.flatMap((group) => filesUnder(group, (inner) => !inner.endsWith(".files"))),
    true,
  );
  // Saving a case into a plain folder must not hide the cases that it had.
  const isPlain = packaged.every(({ name }) => name.startsWith(`secret/${SAVED}`));

  const isTestFolder = (path: string): boolean => /^tests?(\/|$)/.test(nameWithin(folder, path));
  const others = filesUnder(folder, (inner) => {
    const isNear = isTestFolder(inner) || nameWithin(folder, inner).split("/").length <= 4;
    return isNear && !groups.includes(inner) && mayHoldCases(inner);
  }).filter(
    (file) => dirname(file) !== folder || !/^(a\.out|(in|out)(put)?(\.txt)?|ans(wer)?(\.txt)?)$/i.test(basename(file)),
  );
  const isUsual = (file: string): boolean => isTestFolder(file) || (isPlain && dirname(file) === folder);
  const holdsCase = (files: string[]): boolean =>
    pairUp(files.map((file) => nameWithin(folder, file))).pairs.some(({ answers }) => answers.length > 0);
  const takesAll = isPlain && !holdsCase(others.filter(isUsual));

  const rest = takesAll ? [] : others.filter((file) => !isUsual(file));
  const unjudged = pairUp(rest.map((file) => nameWithin(folder, file))).pairs.filter(
    ({ answers }) => answers.length > 0,
  );
  const files = [...unjudged.map(({ input }) => join(folder, input)), ...others.filter(isArchive)];
  if (files.length > 0)
    notice(`not judged: ${someOf(files.map(shortPath))}; --data takes a folder or a zip file of cases`);
  return [...casesAmong(problem, folder, takesAll ? others : others.filter(isUsual), isPlain), ...packaged];
}

/** The cases that --data names. */
export function casesUnder(problem: Problem, given: string): Case[] {
  const folder = resolve(given);
  if (!isFolder(folder)) throw new UsageError(`no such folder or zip file: ${given}`);
  if (!isInside(problem.folder, folder)) noticeUnusedIn(problem, folder);
  return casesAmong(problem, folder, filesUnder(folder, mayHoldCases), true);
}

function mayHoldCases(folder: string): boolean {
  const isPolygons = basename(folder) === "files" && isFile(join(folder, "../problem.xml"));
  try {
    accessSync(folder, constants.R_OK);
  } catch {
    notice(`${shortPath(folder)} cannot be read`);
    return false;
  }
  return !isPolygons && !NO_CASES.test(basename(folder)) && !folder.endsWith(".files");
}

/** With `isStrict`, a NAME.in with no answer is an error. All else that does not pair up is named. */
function casesAmong(problem: Problem, root: string, files: string[], isStrict: boolean): Case[] {
  const { pairs, strays } = pairUp(files.map((file) => nameWithin(root, file)));
  const name = (why: string, paths: string[]): void => {
    if (paths.length > 0) notice(`not judged, ${why}: ${someOf(paths.map((path) => shortPath(resolve(root, path))))}`);
  };
  // An interactor needs no answer.
  const unanswered = problem.interactor
    ? []
    : pairs.filter(({ answers }) => answers.length === 0).map(({ input }) => input);
  const broken = isStrict && unanswered.find((input) => /\.in$/i.test(input));
  if (broken)
    throw new UsageError(`${shortPath(join(root, broken))} has no answer: expected an .ans or .out beside it`);
  name("with no answer", unanswered);
  name("with no input", strays);
  name(
    "being only a transcript",
    files.filter((file) => file.endsWith(".interaction") && !isFile(file.replace(/teraction$/, ""))),
  );

  const settingsOf = settingsReader(problem);
  return pairs
    .filter(({ input }) => !unanswered.includes(input))
    .map(({ name, input, answers }): Case => {
      const inputFile = join(root, input);
      const [answerFile = devNull, ...others] = answers.map((answer) => join(root, answer));
      const rival = !problem.icpc && others.find((other) => !readFileSync(other).equals(readFileSync(answerFile)));
      if (rival) notice(`${shortPath(rival)} is not used: the answer is ${shortPath(answerFile)}`);
      const stem = inputFile.replace(/\.in(\.txt)?$/i, "");
      return {
        name,
        inputFile,
        answerFile,
        files: isFolder(`${stem}.files`) ? `${stem}.files` : undefined,
        ...settingsOf(stem),
      };
    })
    .sort((a, b) => Buffer.compare(sortKey(a), sortKey(b)));
}

/** Lexicographic order, one folder at a time. */
function sortKey({ name }: Case): Buffer {
  return Buffer.from(name.replaceAll("/", "\0"));
}

/** The empty sample that `new` leaves would pass any program that prints nothing. */
function withoutPlaceholder({ folder, icpc, checkers, interactor }: Problem, cases: Case[]): Case[] {
  const sample = cases.find(({ name }) => name === "sample/1");
  if (!sample || icpc) return cases;
  const empty = [sample.inputFile, sample.answerFile].filter((file) => statsOf(file)?.size === 0);
  // An empty answer alone can be meant. It is in doubt in a folder of the shape that `new` makes.
  const needsAnswer = isFile(join(folder, "input.format")) && checkers.length === 0 && !interactor;
  if (empty.length < 2 && !(needsAnswer && empty.includes(sample.answerFile))) return cases;
  const message =
    empty.length === 2
      ? `${empty.map(shortPath).join(" and ")} are still empty: paste the statement's sample into them`
      : `${shortPath(sample.answerFile)} is still empty: paste the answer into it, or a blank line if nothing is to be printed`;
  if (cases.length === 1) throw new UsageError(message);
  notice(`not judged: ${message}`);
  return cases.filter((other) => other !== sample);
}
