// Collects the cases of one source from the inventories of the folders around it.
import { basename, dirname, join, posix } from "node:path";
import type { Context } from "../../system/context.ts";
import { isFile, stemOf } from "../../system/files.ts";
import type { Note } from "../../system/notes.ts";
import { cphCases, readCphFile } from "../cases/cph.ts";
import type { Pair } from "../cases/pairing.ts";
import { sortByName } from "../cases/search.ts";
import type { CaseFiles } from "../problem.ts";
import { chooseAnswers } from "./answers.ts";
import { type Inventory, inventoryOf, UNREAD } from "./inventory.ts";
import {
  isGeneralName,
  isProblemId,
  isSavedName,
  isScratchName,
  isTestFolderName,
  keyOf,
  possibleStems,
} from "./names.ts";
import { isSrcFolder, mayHaveUsualCases } from "./scan.ts";

/** The cases that a source gets from one inventory. */
interface Share {
  inventory: Inventory;
  named: Pair[];
  unnamed: Pair[];
}

export interface Claim {
  source: string;
  shares: Share[];
  /** Whether the user, or an editor, has named cases after this source. */
  hasNamedCases: boolean;
  /** Whether there are cases that surely are this source's. Otherwise it only gets those that have no owner. */
  isSure: boolean;
}

/** If the source has no case in its own folder or in the one above, the folder `lastResort` is tried. */
export function claimOf(context: Context, source: string, lastResort?: string): Claim {
  const claim = context.once(`claim ${source}`, () => claimIn(context, source, inventoriesAround(context, source)));
  if (!isEmpty(claim) || lastResort === undefined || lastResort === dirname(source)) return claim;
  const elsewhere = claimIn(context, source, [inventoryOf(context, lastResort, source)]);
  return isEmpty(elsewhere) ? claim : elsewhere;
}

/** The folder above counts for a source in src/, and for a source that cases there are named after. */
function inventoriesAround(context: Context, source: string): Inventory[] {
  const folder = dirname(source);
  const parent = dirname(folder);
  const usual = inventoryOf(context, folder);
  // The user may have named a file that is hidden, or whose language is unknown.
  const own = usual.sources.has(source) ? usual : inventoryOf(context, folder, source);
  if (isSrcFolder(folder)) return [own, inventoryOf(context, parent)];
  if (parent === folder || !mayHaveUsualCases(context, parent)) return [own];
  const above = inventoryOf(context, parent);
  const hasNamedCasesAbove = above.sources.has(source) && above.named.has(keyOf(source));
  return hasNamedCasesAbove ? [own, above] : [own];
}

function isEmpty({ isSure, shares }: Claim): boolean {
  return !isSure && shares.every(({ unnamed }) => unnamed.length === 0);
}

function claimIn(context: Context, source: string, inventories: Inventory[]): Claim {
  const namedIn = ({ named }: Inventory): Pair[] => named.get(keyOf(source)) ?? [];
  const cph = readCphFile(context, source);
  const hasCphAnswers = Boolean(cph?.tests.some(({ output }) => output.trim() !== ""));
  const isUsersCase = ({ input, answers }: Pair): boolean => answers.length > 0 && !isSavedName(input);
  const hasNamedCases = hasCphAnswers || inventories.flatMap(namedIn).some(isUsersCase);

  const shares = inventories.map((inventory): Share => {
    const named = namedIn(inventory);
    if (!inventory.mains.has(source)) return { inventory, named, unnamed: hasNamedCases ? [] : inventory.unnamed };
    const unnamed = [...inventory.unnamed, ...(inventory.hasSubproblems ? [] : inventory.distant)];
    return { inventory, named, unnamed: hasNamedCases ? withoutOtherProblems(source, named, unnamed) : unnamed };
  });
  const isSureOf = ({ inventory, named, unnamed }: Share): boolean =>
    named.length > 0 || (inventory.mains.has(source) && unnamed.length > 0);
  const isSure = Boolean(cph?.tests.length) || shares.some(isSureOf);
  return { source, shares, hasNamedCases, isSure };
}

/** If a.cpp has named cases, then b.in or tests/b/ is most likely for a problem whose solution is not written yet. */
function withoutOtherProblems(source: string, named: Pair[], unnamed: Pair[]): Pair[] {
  const stem = keyOf(source);
  const shapeOf = (name: string): string => name.replace(/\p{L}/gu, "a").replace(/\d/g, "1");
  // Two words, such as "solution" and "overflow", have the same shape only by chance.
  const looksLikeStem = (name: string): boolean =>
    isProblemId(source) && possibleStems(name).some((start) => shapeOf(start) === shapeOf(stem));
  const ownFolders = named.flatMap(pathsTo).filter((path) => posix.basename(path) === stem);
  const besideOwnFolders = new Set(ownFolders.map(posix.dirname));
  const isForOtherProblem = (path: string, depth: number, { length }: string[]): boolean => {
    const name = posix.basename(path);
    if (length === 1) return !isGeneralName(name) || isScratchName(name);
    const isFolder = depth < length - 1;
    if (isGeneralName(name) || (isFolder && isTestFolderName(name))) return false;
    return looksLikeStem(name) || (isFolder && besideOwnFolders.has(posix.dirname(path)));
  };
  return unnamed.filter((pair) => !pathsTo(pair).some(isForOtherProblem));
}

/** For tests/a/1.in, these are tests, tests/a and tests/a/1.in. */
function pathsTo({ input }: Pair): string[] {
  const names = input.toLowerCase().split("/");
  return names.map((_, depth) => names.slice(0, depth + 1).join("/"));
}

export function withoutUnnamed(claim: Claim): Claim {
  return { ...claim, shares: claim.shares.map((share) => ({ ...share, unnamed: [] })) };
}

/** Adds a note for each of the claim's files that could not be used. */
export function readCases(context: Context, claim: Claim, needsAnswers: boolean, notes: Note[] = []): CaseFiles[] {
  const { source, shares } = claim;
  const [own, above = []] = shares.map(({ inventory, named, unnamed }) => {
    notes.push(...(inventory.choices.get(keyOf(source)) ?? []));
    const [main] = inventory.mains;
    if (main && !inventory.mains.has(source)) {
      const files = unnamed.map(({ input }) => join(inventory.folder, input));
      notes.push({ reason: `used, though the case may be for ${context.shortPath(main)}`, files, isAboutUse: true });
    }
    return sortByName(chooseAnswers(context, inventory, [...named, ...unnamed], needsAnswers, notes));
  });
  // The source's folder and the one above it may have cases of the same name.
  const names = new Set(above.map(({ name }) => name));
  for (const one of own) if (names.has(one.name)) one.name = `${basename(dirname(source))}/${one.name}`;
  const ofCargoCompete = join(source, "../../../testcases", `${stemOf(source)}.yml`);
  if (isFile(ofCargoCompete)) notes.push({ reason: UNREAD, files: [ofCargoCompete] });
  return [...cphCases(context, source, needsAnswers, notes), ...above, ...own];
}

/** The inputs of the claim, also those that have no answer. */
export function inputsOf(context: Context, claim: Claim): string[] {
  return readCases(context, claim, false).map(({ inputFile }) => inputFile);
}
