// Finds every solution that has cases in a tree of folders, and notes the files that look like cases and have none.
import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cphFilesIn } from "../problem/cases/cph.ts";
import { isInputFile } from "../problem/cases/pairing.ts";
import { isPartOfProblem } from "../problem/cases/search.ts";
import { enclosingProblem, KIT_PROBLEMS } from "../problem/find.ts";
import { type Claim, claimOf } from "../problem/inventory/claim.ts";
import { isExcluded } from "../problem/inventory/exclude.ts";
import { inventoryOf, UNREAD } from "../problem/inventory/inventory.ts";
import { isExecutable, listingOf } from "../problem/inventory/listing.ts";
import { isHelperName, isScratchName, isUnreadTestFile } from "../problem/inventory/names.ts";
import { isProblemFolder } from "../problem/layout.ts";
import { isOneProblem } from "../problem/locate.ts";
import type { ProblemLocation } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { isFile, isInside, relativeName } from "../system/files.ts";
import { isCheckout } from "../system/paths.ts";

export interface Visited {
  folder: string;
  /** This is set if the folder is that of one problem. */
  problem?: ProblemLocation;
}

/** The data and the programs of a problem belong to it, so their folders are not listed. */
export function walk(context: Context, roots: string[]): Visited[] {
  const visited = new Map<string, Visited>();
  const visit = (folder: string): void => {
    const real = realpathSync(folder);
    if (visited.has(real)) return;
    const isInstalledKitProblem = !isCheckout && isInside(KIT_PROBLEMS, real);
    if (isInstalledKitProblem || isExcluded(context, folder)) return;
    const { folders, isUnreadable } = listingOf(context, folder);
    const problem = isUnreadable ? undefined : problemIn(context, folder);
    visited.set(real, { folder, problem });
    for (const inner of folders) if (!problem || !isPartOfProblem(basename(inner))) visit(inner);
  };
  roots.forEach(visit);
  return [...visited.values()];
}

function problemIn(context: Context, folder: string): ProblemLocation | undefined {
  const hasCases = (): boolean => {
    const { unnamed, distant } = inventoryOf(context, folder);
    return [...unnamed, ...distant].some(({ answers }) => answers.length > 0);
  };
  const isListed = basename(dirname(folder)) === "problems";
  const mayBeProblem = isProblemFolder(folder) || (isListed && hasCases());
  if (!mayBeProblem) return undefined;
  const problem = enclosingProblem(folder);
  return problem && isOneProblem(context, problem.folder) ? problem : undefined;
}

/**
 * Whether the source is surely a solution of the cases that `judge` gives it. If that is doubtful, it gets a note. A
 * source that has passed those cases stays a solution when another source is put beside it.
 */
export function isSolution(
  context: Context,
  source: string,
  { folder, problem }: Visited,
  hasPassed: () => boolean,
): boolean {
  const claim = claimOf(context, source);
  // In a package, big.py beside data/secret/big.in is more likely the program that made this input.
  const isNamedInData = (): boolean => claim.shares[0].named.some(({ input }) => /^(test)?data\//.test(input));
  const isSure = problem
    ? inventoryOf(context, folder).mains.has(source) || (claim.hasNamedCases && !isNamedInData())
    : claim.isSure;
  if (isSure) return true;
  if (!problem && claim.shares.every(({ unnamed }) => unnamed.length === 0)) {
    if (hasPassed()) context.notes.push({ reason: "not verified, since its cases are gone", files: [source] });
    return false;
  }
  if (hasPassed()) return true;
  const reason = "not verified, since the cases may be for another source (name it main.*, or name the cases after it)";
  if (!isHelperName(source) && (problem || hasUnnamedCase(claim))) context.notes.push({ reason, files: [source] });
  return false;
}

function hasUnnamedCase({ shares }: Claim): boolean {
  return shares.some(({ unnamed }) =>
    unnamed.some(({ input, answers }) => answers.length > 0 && !isScratchName(input)),
  );
}

/** These notes must come last, because they are for the files that no solution uses and no other note explains. */
export function noteLeftovers(context: Context, folder: string, isRoot: boolean): void {
  const { files } = listingOf(context, folder);
  // The folder's name can make a file a case, as in in/1.txt.
  const nameOf = (file: string): string => relativeName(isRoot ? folder : dirname(folder), file);
  const inputs = files.filter((file) => isInputFile(nameOf(file)) && !isExecutable(file));
  const orphans = [...cphFilesIn(context, folder)].flatMap(([source, probs]) => (isFile(source) ? [] : probs));
  context.notes.push({ reason: "not judged, since no solution was found for it", files: [...inputs, ...orphans] });
  context.notes.push({ reason: UNREAD, files: files.filter((file) => isUnreadTestFile(nameOf(file))) });
  const config = join(folder, "triekit.yaml");
  if (files.includes(config) && !isInside(folder, process.cwd()))
    context.notes.push({
      reason: "not read, since only the triekit.yaml of the current folder applies",
      files: [config],
    });
}
