// Collects the cases of one source from the inventories of the folders around it.
import { dirname, join } from "node:path";
import type { Context } from "../../system/context.ts";
import { isFile, stemOf } from "../../system/files.ts";
import type { Note } from "../../system/notes.ts";
import { cphCases, readCphFile } from "../cases/cph.ts";
import type { Pair } from "../cases/pairing.ts";
import { sortByName } from "../cases/search.ts";
import type { CaseFiles } from "../problem.ts";
import { chooseAnswers } from "./answers.ts";
import { type Inventory, inventoryOf, UNREAD } from "./inventory.ts";
import { isGeneralName, isSavedName, isScratchName, keyOf } from "./names.ts";
import { isSrcFolder } from "./scan.ts";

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

/** A source with no case in its own folder may have some in the folder above. After that, `lastResort` is tried. */
export function claimOf(context: Context, source: string, lastResort?: string): Claim {
  const folder = dirname(source);
  const own = inventoryOf(context, folder);
  const home = own.sources.has(source) ? own : inventoryOf(context, folder, source);
  const above = (): Inventory => inventoryOf(context, dirname(folder));
  const claim = claimIn(context, source, isSrcFolder(folder) ? [home, above()] : [home]);
  if (!isEmpty(claim)) return claim;

  const asGuest = above().sources.has(source) ? claimIn(context, source, [above()]) : claim;
  if (asGuest.isSure) return asGuest;
  if (lastResort === undefined || lastResort === folder) return claim;
  const asVisitor = claimIn(context, source, [inventoryOf(context, lastResort, source)]);
  return isEmpty(asVisitor) ? claim : asVisitor;
}

function isEmpty({ isSure, shares }: Claim): boolean {
  return !isSure && shares.every(({ unnamed }) => unnamed.length === 0);
}

function claimIn(context: Context, source: string, inventories: Inventory[]): Claim {
  const namedIn = ({ named }: Inventory): Pair[] => named.get(keyOf(source)) ?? [];
  const cph = readCphFile(context, source);
  const hasNamedCases =
    Boolean(cph?.tests.some(({ output }) => output.trim() !== "")) ||
    inventories.flatMap(namedIn).some(({ input, answers }) => answers.length > 0 && !isSavedName(input));

  const shares = inventories.map((inventory): Share => {
    const named = namedIn(inventory);
    if (!inventory.mains.has(source)) return { inventory, named, unnamed: hasNamedCases ? [] : inventory.unnamed };
    const unnamed = [...inventory.unnamed, ...(inventory.hasSubproblems ? [] : inventory.distant)];
    return { inventory, named, unnamed: hasNamedCases ? withoutOtherProblems(source, named, unnamed) : unnamed };
  });
  const isSureOf = ({ inventory, named, unnamed }: Share): boolean =>
    named.length > 0 || (inventory.mains.has(source) && unnamed.length > 0);
  return { source, shares, hasNamedCases, isSure: Boolean(cph?.tests.length) || shares.some(isSureOf) };
}

/** If a.cpp has a.in or tests/a/, then b.in or tests/b/ is for a problem whose solution is not written yet. */
function withoutOtherProblems(source: string, named: Pair[], unnamed: Pair[]): Pair[] {
  const foldersOf = ({ input }: Pair): { parent: string; name: string }[] => {
    const names = input.toLowerCase().split("/").slice(0, -1);
    return names.map((name, depth) => ({ parent: names.slice(0, depth).join("/"), name }));
  };
  const ownFolders = named.flatMap(foldersOf).filter(({ name }) => name === keyOf(source));
  const parents = new Set(ownFolders.map(({ parent }) => parent));
  return unnamed.filter((pair) =>
    pair.input.includes("/")
      ? foldersOf(pair).every(({ parent, name }) => !parents.has(parent) || isGeneralName(name))
      : isGeneralName(pair.input) && !isScratchName(pair.input),
  );
}

export function withoutUnnamed(claim: Claim): Claim {
  return { ...claim, shares: claim.shares.map((share) => ({ ...share, unnamed: [] })) };
}

/** The notes say which of the claim's files could not be used. */
export function readCases(
  context: Context,
  { source, shares }: Claim,
  needsAnswers: boolean,
): { cases: CaseFiles[]; notes: Note[] } {
  const notes: Note[] = [];
  const [own, above = []] = shares.map(({ inventory, named, unnamed }) => {
    notes.push(...(inventory.choices.get(keyOf(source)) ?? []));
    return sortByName(chooseAnswers(context, inventory, [...named, ...unnamed], needsAnswers, notes));
  });
  // Both src/ and the folder above it may have a case of the same name.
  const names = new Set(above.map(({ name }) => name));
  const renamed = own.map((one) => (names.has(one.name) ? { ...one, name: `src/${one.name}` } : one));
  const ofCargoCompete = join(source, "../../../testcases", `${stemOf(source)}.yml`);
  if (isFile(ofCargoCompete)) notes.push({ reason: UNREAD, files: [ofCargoCompete] });
  return { cases: [...cphCases(context, source, needsAnswers, notes), ...above, ...renamed], notes };
}

/** The inputs of the claim, also those that have no answer. */
export function inputsOf(context: Context, claim: Claim): string[] {
  return readCases(context, claim, false).cases.map(({ inputFile }) => inputFile);
}
