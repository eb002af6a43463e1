// Finds a folder's main solution. It owns the cases that are not named after any source.
import { basename, dirname } from "node:path";
import type { Context } from "../../system/context.ts";
import { namesInComments } from "../settings/comment.ts";
import { isExcluded } from "./exclude.ts";
import { isHelperName, isMainName, isSideProgram, isTestFolderName, keyOf } from "./names.ts";
import { sourcesIn } from "./scan.ts";

/** The result has one source for each language, or none if several sources are equally likely. */
export function mainSolutionsOf(context: Context, folder: string, sources: string[]): string[] {
  const included = sources.filter((source) => !isExcluded(context, source));
  const candidates = included.length > 0 ? included : sources;
  if (candidates.some(isMainName)) return candidates.filter(isMainName);
  // The cases in tests/ are for the solutions beside that folder, and not for a script in it.
  const hasSolutionAbove = (): boolean => sourcesIn(context, dirname(folder)).some((one) => !isHelperName(one));
  if (isTestFolderName(basename(folder)) && hasSolutionAbove()) return [];

  const checkers = new Set(candidates.length > 1 ? candidates.flatMap(namesInComments) : []);
  const programs = candidates.filter((source) => !isHelperName(source) && !checkers.has(basename(source)));
  const solutions = programs.filter((source) => !isSideProgram(source));
  const namedAfterFolder = solutions.filter((source) => keyOf(source) === basename(folder).toLowerCase());
  const outsideSrc = solutions.filter((source) => dirname(source) === folder);
  const best = [namedAfterFolder, outsideSrc, solutions].find(({ length }) => length > 0) ?? programs;
  return new Set(best.map(keyOf)).size === 1 ? best : [];
}
