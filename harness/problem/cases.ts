import { dirname, join, relative, resolve, sep } from "node:path";
import { UsageError } from "../system/errors.ts";
import { filesUnder, isFile, isFolder, isInside, pathsIn } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { parseTokenRules, type TokenRules } from "./comparison.ts";
import { additionsFolder } from "./find.ts";
import type { Problem } from "./problem.ts";
import { type GroupSettings, readGroupSettings } from "./settings.ts";

export interface Case {
  name: string;
  inputFile: string;
  answerFile: string;
  /** For the checker, or as `rules` for the comparison by tokens. */
  flags: string[];
  rules?: TokenRules;
  /** For the solution: its arguments, and a folder whose files it finds where it starts. */
  args: string[];
  files?: string;
}

/** `stress --save` starts its cases' names with this. */
export const SAVED = "stress-";

/** The cases under `data/`, with any that the user added to a problem of the kit's, and a plain folder's own. */
export function storedCases(problem: Problem): Case[] {
  const { folder } = problem;
  const packaged = [...new Set([folder, additionsFolder(problem)])].flatMap((parent) => {
    const data = join(parent, "data");
    return casesAmong(problem, data, [...filesUnder(join(data, "sample")), ...filesUnder(join(data, "secret"))]);
  });
  // Saving a case into a plain folder must not hide the cases that it had.
  if (packaged.some(({ name }) => !name.startsWith(`secret/${SAVED}`))) return packaged;
  return [
    ...casesAmong(problem, folder, [...pathsIn(folder).filter(isFile), ...filesUnder(join(folder, "test"))]),
    ...packaged,
  ];
}

export function casesUnder(problem: Problem, folder: string): Case[] {
  if (!isFolder(folder)) throw new UsageError(`no such folder: ${folder}`);
  return casesAmong(problem, resolve(folder), filesUnder(resolve(folder)));
}

function casesAmong(problem: Problem, root: string, files: string[]): Case[] {
  return files
    .filter((file) => /\.in$/i.test(file) && !relative(root, file).includes(`.files${sep}`))
    .map((inputFile) => {
      const stem = inputFile.slice(0, -".in".length);
      const answerFile = [".ans", ".out", ".ANS", ".OUT"].map((ending) => stem + ending).find(isFile);
      if (!answerFile)
        throw new UsageError(`${shortPath(inputFile)} has no answer: expected an .ans or .out beside it`);
      const name = relative(root, stem).split(sep).join("/");
      const files = isFolder(`${stem}.files`) ? `${stem}.files` : undefined;
      return { name, inputFile, answerFile, files, ...caseSettings(problem, settingsFiles(root, stem)) };
    })
    .sort((a, b) => Buffer.compare(sortKey(a), sortKey(b)));
}

/** Lexicographic order, one folder at a time. */
function sortKey({ name }: Case): Buffer {
  return Buffer.from(name.replaceAll("/", "\0"));
}

/** Where a case's settings may stand, the nearest first. */
function settingsFiles(root: string, stem: string): string[] {
  const files = [`${stem}.yaml`];
  for (let group = dirname(stem); isInside(root, group) && group !== dirname(group); group = dirname(group)) {
    files.push(join(group, "test_group.yaml"), join(group, "testdata.yaml"));
  }
  return files;
}

/** Each setting comes from the first of `files` that has it. The flags in problem.yaml apply to every case. */
export function caseSettings(problem: Problem, files: string[] = []): Pick<Case, "flags" | "rules" | "args"> {
  const groups = files.map((file) => ({ file, ...readGroupSettings(file) }));
  const flagsOf = (group?: GroupSettings) => group?.output_validator_args ?? group?.output_validator_flags;
  const flagged = groups.find(flagsOf);
  const general = problem.settings.validator_flags ?? [];
  const own = flagsOf(flagged) ?? [];
  const args = groups.find((group) => group.args)?.args ?? [];
  if (problem.checker || problem.comparison !== "tokens") return { flags: [...general, ...own], args };
  const rules = {
    ...parseTokenRules(general, shortPath(join(problem.folder, "problem.yaml"))),
    ...(flagged && parseTokenRules(own, shortPath(flagged.file))),
  };
  return { flags: [], rules, args };
}
