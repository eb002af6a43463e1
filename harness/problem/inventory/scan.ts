// Lists the sources of a folder, and the files in it and below it that may be their cases.
import { basename, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { filesUnder, isFolder, relativeName } from "../../system/files.ts";
import { isPackage } from "../../system/paths.ts";
import { isInputFile } from "../cases/pairing.ts";
import { isExcluded } from "./exclude.ts";
import { isForeignFolder, listingOf } from "./listing.ts";
import { isHelperName, isMainName, isSideProgram, isTestFolderName, keyOf, possibleStems } from "./names.ts";

/** A source may lie in a huge folder, such as the home folder. These limit the search in folders with unusual names. */
const MAX_DEPTH = 3;
const MAX_FOLDERS = 300;

export interface Scan {
  /** The paths are relative to the folder, and written with `/`. */
  files: string[];
  /** The subfolders that have solutions and cases of their own. Their files are not listed. */
  subproblems: string[];
}

export function sourcesIn(context: Context, folder: string): string[] {
  return listingOf(context, folder).files.filter((file) => languageOf(context, file));
}

/** A source in src/ counts as a source of the folder above. */
export function sourcesWithSrc(context: Context, folder: string): string[] {
  const srcFolders = listingOf(context, folder).folders.filter(isSrcFolder);
  return [folder, ...srcFolders].flatMap((one) => sourcesIn(context, one));
}

export const isSrcFolder = (folder: string): boolean => /^src$/i.test(basename(folder));

/** `stems` are those of the folder's sources. A subfolder with such a name is searched at any depth. */
export function scan(context: Context, folder: string, stems: ReadonlySet<string>): Scan {
  const withSolutions: string[] = [];
  let unusualFolders = 0;
  const isUsualName = (name: string): boolean => isTestFolderName(name) || stems.has(name.toLowerCase());
  const shouldEnter = (inner: string): boolean => {
    const steps = relativeName(folder, inner).split("/");
    if (!isUsualName(steps[0])) {
      if (steps.length > MAX_DEPTH) return false;
      unusualFolders++;
      if (unusualFolders > MAX_FOLDERS) return false;
    }
    if (isForeignFolder(inner) || listingOf(context, inner).isUnreadable) return false;
    if (isExcluded(context, inner) && !isExcluded(context, folder)) return false;
    if (isSrcFolder(inner) && steps.length === 1) return sourcesIn(context, inner).length === 0;
    if (!hasOwnSolutions(context, inner, isUsualName(basename(inner)))) return true;
    withSolutions.push(inner);
    return false;
  };
  const files = listingOf(context, folder).isUnreadable ? [] : filesUnder(folder, shouldEnter);
  const subproblems = withSolutions.filter((inner) => hasCasesNearby(context, inner));
  return { files: files.map((file) => relativeName(folder, file)), subproblems };
}

/** A script in a folder of tests, such as tests/run.py, does not make it the folder of another problem. */
function hasOwnSolutions(context: Context, folder: string, isForTests: boolean): boolean {
  const solutions = sourcesWithSrc(context, folder).filter((source) => !isHelperName(source));
  if (solutions.length === 0) return isPackage(folder);
  const isMain = (source: string): boolean =>
    isMainName(source) || (!isSideProgram(source) && keyOf(source) === basename(folder).toLowerCase());
  if (!isForTests || solutions.some(isMain)) return true;
  const stems = new Set(solutions.filter((source) => !isSideProgram(source)).map(keyOf));
  const names = listingOf(context, folder).files.map((file) => basename(file));
  return names.filter(isInputFile).some((name) => possibleStems(name).some((stem) => stems.has(stem)));
}

function hasCasesNearby(context: Context, folder: string): boolean {
  const hasInput = (inner: string): boolean =>
    listingOf(context, inner).files.some((file) => isInputFile(relativeName(folder, file)));
  const nearby = [folder, ...listingOf(context, folder).folders];
  return isPackage(folder) || isFolder(join(folder, ".cph")) || nearby.some(hasInput);
}

/** This is much quicker than a scan, and is true for few of the folders above a source. */
export function mayHaveUsualCases(context: Context, folder: string): boolean {
  return context.once(`usual cases ${folder}`, () => {
    const { files, folders } = listingOf(context, folder);
    const hasTestFolder = folders.some((inner) => isTestFolderName(basename(inner)));
    return hasTestFolder || files.some((file) => isInputFile(basename(file)));
  });
}
