// Finds every solution that has cases, in a tree of folders.
import { realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { languageOf } from "../languages/table.ts";
import { findCasesBeside } from "../problem/cases/beside.ts";
import { hasCphFile } from "../problem/cases/cph.ts";
import { isProblemFolder, KIT_PROBLEMS } from "../problem/find.ts";
import type { ProblemLocation } from "../problem/problem.ts";
import { isHelperName } from "../problem/programs/roles.ts";
import type { Context } from "../system/context.ts";
import { filesUnder, isFile, isFolder, isInside, pathsIn, stemOf } from "../system/files.ts";
import { isCheckout, isPackage } from "../system/paths.ts";

export interface Walk {
  problemFolders: string[];
  otherFolders: string[];
  unreadable: string[];
}

/** These hold other people's code, or what a build has made. */
const IGNORED_FOLDER = /^(node_modules|__pycache__|site-packages|venv|CMakeFiles)$/;

const PART_OF_PROBLEM = /^((test)?data|tests?|submissions)$/;

/** The folders inside a package belong to it, so they are not listed. */
export function walk(roots: string[]): Walk {
  const found: Walk = { problemFolders: [], otherFolders: [], unreadable: [] };
  const visited = new Set<string>();
  const visit = (folder: string): void => {
    const real = realpathSync(folder);
    if (visited.has(real) || (!isCheckout && isInside(KIT_PROBLEMS, real))) return;
    visited.add(real);
    try {
      const subfolders = pathsIn(folder).filter((path) => isFolder(path) && !IGNORED_FOLDER.test(basename(path)));
      const isProblem = !subfolders.includes(join(folder, "problems")) && isProblemFolder(folder);
      found[isProblem ? "problemFolders" : "otherFolders"].push(folder);
      if (isProblem && isPackage(folder)) return;
      for (const inner of subfolders) if (!isProblem || !PART_OF_PROBLEM.test(basename(inner))) visit(inner);
    } catch {
      found.unreadable.push(folder);
    }
  };
  roots.forEach(visit);
  return found;
}

function sourcesIn(context: Context, folder: string): string[] {
  return pathsIn(folder).filter((path) => languageOf(context, path) && isFile(path));
}

/** The sources that a folder's cases are for, when those cases are not named after any. It is empty if that is unclear. */
export function mainSourcesIn(context: Context, folder: string): string[] {
  const sources = sourcesIn(context, folder).filter((source) => !isHelperName(source));
  const named = sources.filter((source) => /^(main|solution)$/i.test(stemOf(source)));
  return named.length > 0 || new Set(sources.map(stemOf)).size > 1 ? named : sources;
}

/** Each source with cases is a problem of its own. That includes spell_checker.cpp, though its name is that of a helper. */
export function plainProblemsIn(context: Context, folder: string): ProblemLocation[] {
  const sources = sourcesIn(context, folder);
  if (sources.length === 0) return [];
  // If test/ has solutions of its own, the cases in it are theirs.
  const hasOtherOwners = ["test", "tests"].some((name) =>
    filesUnder(join(folder, name)).some((file) => languageOf(context, file) && !isHelperName(file)),
  );
  const mainSources = hasOtherOwners ? [] : mainSourcesIn(context, folder);
  const withCases = sources.filter((source) => {
    const { areOwn, hasShared } = findCasesBeside(context, source, folder, { hasOtherCases: hasCphFile(source) });
    return areOwn || (hasShared && mainSources.includes(source));
  });
  if (withCases.length === 0 && !hasOtherOwners && findCasesBeside(context, sources[0], folder).hasShared)
    context.warn(`${context.shortPath(folder)} is not verified: name the solution main.*, or name its cases after it`);
  return withCases.map((plainSource) => ({ id: basename(folder), folder, plainSource }));
}
