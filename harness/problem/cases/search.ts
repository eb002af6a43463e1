// Finds the cases in a folder, and warns about every file that looks like a case but is not judged.
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { filesUnder, hasFile, isFile, isInside, relativeName } from "../../system/files.ts";
import { adviceOnTiming } from "../../system/kit-command.ts";
import { isPackage } from "../../system/paths.ts";
import { shortList } from "../../system/text.ts";
import { isArchive } from "../find.ts";
import { listingOf } from "../inventory/listing.ts";
import { isScratchName, SAVED_PREFIX } from "../inventory/names.ts";
import { isProblemFolder } from "../layout.ts";
import type { Case, CaseOptions } from "../problem.ts";
import { type Pair, pairUp } from "./pairing.ts";
import { NO_ANSWER } from "./unanswered.ts";

/** The ways in which the cases of one kind of problem are laid out. */
export interface CaseLayout {
  /** Whether a `.out` file beside a `.ans` file is normal, and needs no warning. */
  allowsExtraAnswers?: boolean;
  /** Whether the cases under data/ run in lexicographic order, in which 10 comes before 2. */
  sortsAsText?: boolean;
  /** The only folder with cases, apart from data/sample and data/secret. */
  casesFolder?: string;
}

export interface CaseSearch extends CaseLayout {
  optionsOf(stem: string): CaseOptions;
  /** An interactive problem needs no answers. */
  needsAnswers: boolean;
}

/** A package uses these folders for its programs and its statement. Their inputs and outputs are not cases. */
const PACKAGE_FOLDER =
  /^(submissions|solutions?|gen(erators)?|attachments|(problem_)?statements?|statement-sections|problems)$/;
/** These folders never hold cases, even inside a folder of tests. */
const NEVER_CASES =
  /^((in|out)put_(format_)?validators?|invalid_(in|out)puts?|valid_outputs?|additional_file|node_modules)$|\.files$/;
const MAX_DEPTH = 4;

/** Whether a subfolder of a problem with this name holds the problem's own data or programs. */
export function isPartOfProblem(name: string): boolean {
  return [PACKAGE_FOLDER, NEVER_CASES, /^((test)?data|tests?|files|sol|in|out|include)$/].some((one) => one.test(name));
}

/**
 * The cases in data/sample, data/secret, test and tests always count. If data/ holds only cases saved by `--save`, the
 * files directly in the folder count too. If none of these places has a case, the cases in all other subfolders count.
 */
export function casesOfFolder(context: Context, search: CaseSearch, folder: string): Case[] {
  const data = join(folder, "data");
  const groups = [join(data, "sample"), join(data, "secret")];
  const dataFiles = groups.flatMap((group) => filesUnder(group, (inner) => !inner.endsWith(".files")));
  const dataCases = casesAmong(context, search, data, dataFiles, true);
  const lacksData = dataCases.every(({ name }) => name.startsWith(`secret/${SAVED_PREFIX}`));

  const files = filesOutside(context, groups, folder);
  const { casesFolder } = search;
  const isUsual = (file: string): boolean => {
    if (casesFolder) return isInside(casesFolder, file);
    return isInTestFolder(folder, file) || (lacksData && dirname(file) === folder);
  };
  const usual = new Set(files.filter(isUsual));
  const takesAll = !casesFolder && lacksData && completePairs(folder, [...usual]).length === 0;
  if (takesAll) requireOneProblem(context, folder);
  const ignored = takesAll ? [] : files.filter((file) => !usual.has(file));
  const inputs = completePairs(folder, ignored).map(({ input }) => join(folder, input));
  const unjudged = [...inputs, ...files.filter(isArchive)];
  context.notes.push({ reason: "not judged (judge --data takes a folder or a zip file of cases)", files: unjudged });
  const byNumber = { ...search, sortsAsText: false };
  const judgedFiles = takesAll ? files : [...usual];
  const otherCases = casesAmong(context, byNumber, folder, judgedFiles, lacksData);
  return [...otherCases, ...dataCases];
}

/** The cases at any depth of the folder that `--data` names. */
export function casesUnder(context: Context, search: CaseSearch, folder: string): Case[] {
  requireOneProblem(context, folder);
  const hasSettings = hasFile(folder, "problem.yaml", "problem.xml", "info.toml");
  const shouldEnter = (inner: string): boolean =>
    mayHoldCases(context, inner, hasSettings && dirname(inner) === folder);
  return casesAmong(context, search, folder, filesUnder(folder, shouldEnter), true);
}

/** The cases of several problems must not be judged as those of one. */
function requireOneProblem(context: Context, folder: string): void {
  // Inside a package, a subfolder with a data/ of its own is only a group of cases.
  const isProblem = isPackage(folder) ? isPackage : isProblemFolder;
  const problems: string[] = [];
  filesUnder(folder, (inner) => {
    const depth = relativeName(folder, inner).split("/").length;
    if (depth > MAX_DEPTH) return false;
    if (!mayHoldCases(context, inner, false)) return false;
    if (!isProblem(inner)) return true;
    problems.push(inner);
    return false;
  });
  if (problems.length > 1) {
    const names = shortList(problems.map((problem) => relativeName(folder, problem)));
    throw new UsageError(`${context.shortPath(folder)} holds several problems (${names}): give the folder of one`);
  }
  for (const name of problems.filter(isPackage).map(context.shortPath))
    context.warn(`the limits and the checker of ${name} are not used: name it as the problem`);
}

function isInTestFolder(folder: string, path: string): boolean {
  return /^tests?(\/|$)/.test(relativeName(folder, path));
}

/** The files of the problem's folder that could be cases, except those in the `excluded` subfolders. */
function filesOutside(context: Context, excluded: string[], folder: string): string[] {
  const shouldEnter = (inner: string): boolean => {
    const steps = relativeName(folder, inner).split("/");
    if (excluded.includes(inner) || (steps.length > MAX_DEPTH && !isInTestFolder(folder, inner))) return false;
    // Below a folder of cases, a name such as gen/ is just a group of cases.
    const isGroup = steps.slice(0, -1).some((step) => /^(tests?|(test)?data|(test)?cases|in|out)$/.test(step));
    return mayHoldCases(context, inner, !isGroup);
  };
  return filesUnder(folder, shouldEnter).filter((file) => dirname(file) !== folder || !isScratchName(basename(file)));
}

function mayHoldCases(context: Context, folder: string, mayBePackageFolder: boolean): boolean {
  if (listingOf(context, folder).isUnreadable) {
    context.warn(`${context.shortPath(folder)} cannot be read`);
    return false;
  }
  const name = basename(folder);
  const isPolygonFolder = name === "files" && isFile(join(folder, "../problem.xml"));
  return !isPolygonFolder && !NEVER_CASES.test(name) && !(mayBePackageFolder && PACKAGE_FOLDER.test(name));
}

function completePairs(root: string, files: string[]): Pair[] {
  return pairUp(files.map((file) => relativeName(root, file))).pairs.filter(({ answers }) => answers.length > 0);
}

/** If `isStrict` is set, a NAME.in without an answer is an error. Other files without a partner get a warning. */
function casesAmong(context: Context, search: CaseSearch, root: string, files: string[], isStrict: boolean): Case[] {
  const names = files.map((file) => relativeName(root, file));
  const { pairs, unpairedAnswers } = pairUp(names);
  const show = (name: string): string => context.shortPath(join(root, name));
  const isUsable = ({ answers }: Pair): boolean => answers.length > 0 || !search.needsAnswers;
  const unanswered = pairs.filter((pair) => !isUsable(pair)).map(({ input }) => input);
  const broken = isStrict && unanswered.find((input) => /\.in$/i.test(input));
  if (broken) {
    const advice = adviceOnTiming(undefined, show(broken));
    throw new UsageError(`${show(broken)} has no answer: expected an .ans or .out beside it. ${advice}`);
  }
  context.warnOfAll(NO_ANSWER, unanswered.map(show), adviceOnTiming());

  const isTranscript = (name: string): boolean =>
    name.endsWith(".interaction") && !names.includes(name.replace(/\.interaction$/, ".in"));
  const skipped = {
    "with no input": unpairedAnswers,
    "since it is only a transcript": names.filter(isTranscript),
  };
  for (const [reason, paths] of Object.entries(skipped)) context.warnOfAll(`not judged, ${reason}`, paths.map(show));

  const cases = pairs.filter(isUsable).map((pair) => caseOf(context, search, root, pair));
  return sortByName(cases, search.sortsAsText);
}

function caseOf(context: Context, search: CaseSearch, root: string, { name, input, answers }: Pair): Case {
  const inputFile = join(root, input);
  const [answerFile = devNull, ...others] = answers.map((answer) => join(root, answer));
  const differs = (other: string): boolean => !readFileSync(other).equals(readFileSync(answerFile));
  const unused = !search.allowsExtraAnswers && others.find(differs);
  if (unused) context.warn(`${context.shortPath(unused)} is not used: the answer is ${context.shortPath(answerFile)}`);
  return { name, inputFile, answerFile, ...search.optionsOf(inputFile.replace(/\.in(\.txt)?$/i, "")) };
}

/** Names are sorted one folder at a time. Leading zeros make numbers sort by their value. */
export function sortByName<Named extends { name: string }>(cases: Named[], asText = false): Named[] {
  const keyOf = (name: string): Buffer => {
    const padded = asText ? name : name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
    return Buffer.from(padded.replaceAll("/", "\0"));
  };
  return cases
    .map((testCase) => ({ testCase, key: keyOf(testCase.name) }))
    .sort((a, b) => Buffer.compare(a.key, b.key))
    .map(({ testCase }) => testCase);
}
