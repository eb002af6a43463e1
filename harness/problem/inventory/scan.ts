// Lists the sources of a folder, and the files in it and below it that may be their cases.
import { basename, dirname, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { filesUnder, isFolder, relativeName } from "../../system/files.ts";
import { isPackage } from "../../system/paths.ts";
import { isInputFile } from "../cases/pairing.ts";
import { isForeignFolder, listingOf } from "./listing.ts";
import { isHelperName, isMainName, isSideProgram, isTestFolderName, keyOf, possibleStems } from "./names.ts";

/** A source may lie in a huge folder, such as the home folder. These limit the search in folders with unusual names. */
const MAX_DEPTH = 3;
const MAX_FOLDERS = 300;

export interface Scan {
  /** The paths are relative to the folder, and written with `/`. */
  files: string[];
  /** Whether a subfolder has solutions and cases of its own. Its files are not listed. */
  hasSubproblems: boolean;
}

export function sourcesIn(context: Context, folder: string): string[] {
  return listingOf(context, folder).files.filter((file) => languageOf(context, file));
}

export function sourcesInSrc(context: Context, folder: string): string[] {
  return listingOf(context, folder)
    .folders.filter(isSrcFolder)
    .flatMap((src) => sourcesIn(context, src));
}

export const isSrcFolder = (folder: string): boolean => /^src$/i.test(basename(folder));

/** `stems` are those of the folder's sources. A subfolder with such a name is searched at any depth. */
export function scan(context: Context, folder: string, stems: ReadonlySet<string>): Scan {
  let hasSubproblems = false;
  let unusualFolders = 0;
  const shouldEnter = (inner: string): boolean => {
    const steps = relativeName(folder, inner).split("/");
    const isUsual = isTestFolderName(steps[0]) || stems.has(steps[0].toLowerCase());
    if (!isUsual && (steps.length > MAX_DEPTH || ++unusualFolders > MAX_FOLDERS)) return false;
    if (isForeignFolder(inner) || listingOf(context, inner).isUnreadable) return false;
    if (isSrcFolder(inner) && dirname(inner) === folder) return sourcesIn(context, inner).length === 0;
    if (!hasOwnSolutions(context, inner)) return true;
    hasSubproblems ||= hasCasesNearby(context, inner);
    return false;
  };
  const files = listingOf(context, folder).isUnreadable ? [] : filesUnder(folder, shouldEnter);
  return { files: files.map((file) => relativeName(folder, file)), hasSubproblems };
}

/** A script in a folder of tests, such as tests/run.py, does not make it the folder of another problem. */
function hasOwnSolutions(context: Context, folder: string): boolean {
  const sources = [...sourcesIn(context, folder), ...sourcesInSrc(context, folder)];
  const solutions = sources.filter((source) => !isHelperName(source));
  if (solutions.length === 0) return isPackage(folder);
  if (!isTestFolderName(basename(folder)) || solutions.some(isMainName)) return true;
  const stems = new Set(solutions.filter((source) => !isSideProgram(source)).map(keyOf));
  const inputs = listingOf(context, folder)
    .files.map((file) => basename(file))
    .filter(isInputFile);
  return inputs.some((name) => possibleStems(name).some((stem) => stems.has(stem)));
}

function hasCasesNearby(context: Context, folder: string): boolean {
  const hasInput = (inner: string): boolean =>
    listingOf(context, inner).files.some((file) => isInputFile(relativeName(folder, file)));
  return (
    isPackage(folder) ||
    isFolder(join(folder, ".cph")) ||
    [folder, ...listingOf(context, folder).folders].some(hasInput)
  );
}
