// Finds a source's cases among the files beside it. That folder may also hold other sources, their cases, and outputs.
import { closeSync, openSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, join } from "node:path";
import { withoutComments } from "../../languages/source-text.ts";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { filesUnder, isFile, pathsIn, relativeName, stemOf } from "../../system/files.ts";
import { readBytes, readText, shortList } from "../../system/text.ts";
import type { Case } from "../problem.ts";
import { isHelperName } from "../programs/roles.ts";
import { answerRank, isCaseFile, type Pair, pairUp } from "./pairing.ts";
import { sortByName } from "./search.ts";

type CaseFiles = Pick<Case, "name" | "inputFile" | "answerFile">;

export interface CasesBeside {
  /** Whether the cases are named after the source. Otherwise they are those of the folder. */
  areOwn: boolean;
  /** Whether the folder has pairs that are not named after any source. */
  hasShared: boolean;
  /** Each item of `skipped` says which files were not used, and why. */
  read(needsAnswers: boolean): { cases: CaseFiles[]; skipped: string[] };
}

/** A source's cases are those named after it. If there are none, they are those that are not named after any source. */
export function findCasesBeside(
  context: Context,
  source: string,
  folder: string,
  { hasOtherCases = false } = {},
): CasesBeside {
  // `verify` asks about each source of a folder, and there may be hundreds.
  const outsider = dirname(source) === folder && languageOf(context, source) ? undefined : source;
  const { sources, filesByOwner } = context.once(`cases beside ${folder} ${outsider}`, () =>
    scan(context, folder, outsider),
  );
  const [own, shared] = [stemOf(source).toLowerCase(), undefined].map(
    (owner) => pairUp(filesByOwner.get(owner) ?? []).pairs,
  );
  const areOwn = hasOtherCases || own.length > 0;
  // If the folder has only one solution, test/ is surely its own, and a saved case must not hide it.
  const isOnlySolution = sources.every((file) => stemOf(file) === stemOf(source) || isHelperName(file));
  const isTaken = ({ input }: Pair): boolean => !areOwn || (isOnlySolution && input.includes("/"));
  return {
    areOwn,
    hasShared: shared.some(({ answers }) => answers.length > 0),
    read(needsAnswers) {
      const taken = [...own, ...shared.filter(isTaken)];
      const skipped: string[] = [];
      const cases = taken.flatMap((pair) => {
        const found = chooseAnswer(context, sources, folder, pair, taken, needsAnswers);
        if (typeof found === "string") skipped.push(found);
        return typeof found === "string" ? [] : found;
      });
      const hidden = shared.filter((pair) => !isTaken(pair) && pair.answers.length > 0).map(({ input }) => input);
      if (hidden.length > 0)
        skipped.push(`${shortList(hidden)}, since ${basename(source)} has cases that are named after it`);
      return { cases: sortByName(cases), skipped };
    },
  };
}

/** Groups the possible case files by the stem of the source that they are named after. `outsider` is a source elsewhere. */
function scan(
  context: Context,
  folder: string,
  outsider?: string,
): { sources: string[]; filesByOwner: Map<string | undefined, string[]> } {
  const inFolder = pathsIn(folder).filter(isFile);
  const sources = [...(outsider ? [outsider] : []), ...inFolder.filter((file) => languageOf(context, file))];
  const inTests = ["test", "tests"].flatMap((name) => filesUnder(join(folder, name)));
  const inSideFolders = ["in", "out", "input", "output"].flatMap((name) => pathsIn(join(folder, name)).filter(isFile));
  const stems = sources.map((file) => stemOf(file).toLowerCase());
  const filesByOwner = new Map<string | undefined, string[]>();
  for (const file of [...inFolder, ...inTests, ...inSideFolders]) {
    const name = relativeName(folder, file);
    // A file named 1 may be Polygon's input, or the executable of 1.cpp.
    if (!isCaseFile(name) || (!basename(file).includes(".") && isExecutable(file))) continue;
    const owner = ownerOf(file, stems);
    if (!filesByOwner.get(owner)?.push(name)) filesByOwner.set(owner, [name]);
  }
  return { sources, filesByOwner };
}

/** The longest stem that starts the file's name. `a_1.in` and `a1.in` are named after `a`, but `ab.in` is not. */
function ownerOf(file: string, stems: string[]): string | undefined {
  const name = basename(file).toLowerCase();
  const isNamedAfter = (stem: string): boolean =>
    name.startsWith(stem) && !(/\d$/.test(stem) ? /^[\p{L}\d]/u : /^\p{L}/u).test(name.slice(stem.length));
  return stems.filter(isNamedAfter).sort((a, b) => b.length - a.length)[0];
}

/** Returns the case, or the reason why it has no answer that can be trusted. */
function chooseAnswer(
  context: Context,
  sources: string[],
  folder: string,
  pair: Pair,
  allPairs: Pair[],
  needsAnswers: boolean,
): CaseFiles | string {
  const { name, input } = pair;
  const pathOf = (file: string): string => join(folder, file);
  const reasons = pair.answers.map((answer) =>
    whyNoAnswer(context, pathOf(answer), answer.includes("/") ? [] : sources),
  );
  const [answer, second] = pair.answers.filter((_, index) => !reasons[index]);
  if (!answer && !needsAnswers) return { name, inputFile: pathOf(input), answerFile: devNull };
  if (!answer) return `${input} has no answer${reasons.length > 0 ? `, since ${pair.answers[0]} ${reasons[0]}` : ""}`;

  const differ = (one: string, other: string): boolean =>
    !readFileSync(pathOf(one)).equals(readFileSync(pathOf(other)));
  if (second && answerRank(second) === answerRank(answer) && differ(answer, second))
    return `the answer to ${input} could be ${answer} or ${second}`;
  const rival = allPairs.find(
    (other) => other !== pair && other.answers.includes(answer) && differ(other.input, input),
  );
  if (rival) return `${answer} could be the answer to ${input} or to ${rival.input}`;
  if (/^out(put)?\.txt$/i.test(answer))
    context.warn(`${answer} is taken as the right answer: if your program wrote it, put the right one in ans.txt`);
  return { name, inputFile: pathOf(input), answerFile: pathOf(answer) };
}

/** `sources` are those that could have written the file. */
function whyNoAnswer(context: Context, file: string, sources: string[]): string | undefined {
  const name = basename(file);
  if (isExecutable(file)) return "is an executable";
  if (/\.out\d+$/i.test(name)) return "is the output that cpbooster saved";
  // A name can also be put together, as in freopen(TASK ".out", ...).
  const writes = (source: string): boolean => {
    const names = name === `${stemOf(source)}.out` ? [name, ".out"] : [name];
    return names.some((one) => fileNamesIn(context, source).has(one));
  };
  const writer = sources.find(writes);
  return writer && `is written by ${basename(writer)}`;
}

/** The ends of the source's strings, after the last slash. */
function fileNamesIn(context: Context, source: string): Set<string> {
  return context.once(
    `file names in ${source}`,
    () => new Set(withoutComments(readText(source)).match(/(?<=["'/\\])[^"'/\\\n]+(?=["'])/g)),
  );
}

/** Recognises the executables of Linux, Windows and macOS by their first bytes. */
function isExecutable(file: string): boolean {
  const descriptor = openSync(file, "r");
  const start = readBytes(descriptor, 0, 4).toString("hex");
  closeSync(descriptor);
  return /^(7f454c46|4d5a..00|c[ef]faedfe|cafebabe)/.test(start);
}
