// Interprets the arguments of `judge`, which has several forms.
import { basename, resolve } from "node:path";
import { languageOf } from "../languages/table.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { enclosingProblem, isArchive, problemsInUserFolder, userProblems } from "../problem/find.ts";
import { isHelperName } from "../problem/inventory/names.ts";
import { hasCaseFiles } from "../problem/layout.ts";
import type { Overrides, ProblemLocation } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { ageMs, isFolder, pathsIn, stemOf } from "../system/files.ts";
import { adviceOnTiming, kitCommand } from "../system/kit-command.ts";
import { locationOf } from "./open.ts";
import { findTarget } from "./target.ts";

export interface JudgeTargets extends Pick<Overrides, "onlyCase"> {
  locations: ProblemLocation[];
  /** The arguments that name the problem in a command. They are undefined when several problems are judged. */
  problemArgs?: string[];
  solution?: string;
  /** This has the settings of the user's triekit.yaml. */
  context: Context;
}

type TargetFlags = { data?: string; command?: string };

export async function findJudgeTargets(base: Context, args: string[], flags: TargetFlags): Promise<JudgeTargets> {
  const [first, ...rest] = args;
  if (first === undefined) return bareTargets(base, flags);
  const target = await findTarget(base, first, flags);
  const { context, source } = target;
  const [input, answer] = source ? rest : rest.slice(1);
  if (source && input && (isFolder(input) || isArchive(input)))
    throw new UsageError(`the problem comes before the source: ${kitCommand("judge", [input, source])}`);
  if (source && input && languageOf(context, input))
    throw new UsageError(
      `${input} is a source, not an input. To compare the two: ${kitCommand("stress", [source, input])}`,
    );
  if (answer?.endsWith(".in") && answer !== input)
    context.warn(`${answer} is taken as the answer, but is named like an input. ${adviceOnTiming(source, answer)}`);
  const onlyCase = input === undefined ? undefined : { input, answer };
  const solution = source ?? rest[0];
  return { locations: [locationOf(target)], problemArgs: source ? [] : [first], solution, onlyCase, context };
}

/** Without arguments, `judge` means the problem that the user is in, or else all of the user's problems. */
async function bareTargets(context: Context, { data, command }: TargetFlags): Promise<JudgeTargets> {
  const cwd = process.cwd();
  const paths = pathsIn(cwd);
  const hasSolution = command !== undefined || paths.some((path) => ["solution", "submissions"].includes(stemOf(path)));
  let current = enclosingProblem(cwd);
  if (!current && hasSolution && hasCaseFiles(cwd)) current = { id: basename(cwd), folder: cwd };
  const locations = current ? [current] : userProblems();
  if (locations.length === 0) {
    const sources = paths.filter((path) => languageOf(context, path) && !isHelperName(path));
    const [newest = "a.cpp"] = sources.sort((a, b) => ageMs(a) - ageMs(b)).map(context.shortPath);
    throw new UsageError(`there is no problem in ./problems. To judge a source file: ${kitCommand("judge", [newest])}`);
  }
  if (!current) warnOfKitProblems(context, locations);
  const problemArgs = current && [current.userFolder ? current.id : context.shortPath(current.folder)];
  const judgedFolders = locations.map(({ folder }) => folder);
  if (data !== undefined) judgedFolders.push(resolve(data));
  return { locations, problemArgs, context: await withUserConfig(context, judgedFolders) };
}

/** In a checkout, a pass of the user's problems alone must not look like a pass of everything in ./problems. */
function warnOfKitProblems(context: Context, judged: ProblemLocation[]): void {
  const leftOut = problemsInUserFolder().filter(({ id }) => !judged.some((problem) => problem.id === id));
  const ids = leftOut.map(({ id }) => id);
  context.warnOfAll(`the kit's own problems are not judged ("${kitCommand("verify", [])}" judges them too)`, ids);
}
