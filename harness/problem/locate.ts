// Decides which problem a source solves: that of a problem folder around it, or one that is made from the files beside it.
import { basename, dirname, join, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { isInside } from "../system/files.ts";
import { isPackage } from "../system/paths.ts";
import { cphFilesIn } from "./cases/cph.ts";
import { enclosingProblem, userFolderOf } from "./find.ts";
import { claimOf } from "./inventory/claim.ts";
import { inventoryOf } from "./inventory/inventory.ts";
import { isScratchName, keyOf } from "./inventory/names.ts";
import { isSrcFolder } from "./inventory/scan.ts";
import { hasPackageLayout, hasSettings } from "./layout.ts";
import type { ProblemLocation } from "./problem.ts";

/** `cwd` is the folder where the user typed the source's name. Its problem or its cases may be what the user means. */
export function locateSource(context: Context, file: string, cwd?: string): ProblemLocation {
  const source = resolve(file);
  const around = (folder: string): ProblemLocation | undefined =>
    context.once(`problem around ${folder}`, () => enclosingProblem(folder));
  const aroundCwd = cwd === undefined ? undefined : around(cwd);
  const enclosing = aroundCwd ?? around(dirname(source));
  if (enclosing && isOneProblem(context, enclosing.folder)) return { ...enclosing, source };

  const claim = claimOf(context, source, cwd);
  const shareIndex = isSrcFolder(dirname(source)) ? claim.shares.length - 1 : 0;
  const { folder } = claim.shares[shareIndex].inventory;
  if (enclosing && !claim.isSure && !isInside(enclosing.folder, source)) return { ...enclosing, source };
  if (enclosing && claim.isSure && enclosing.folder !== folder && isPackage(enclosing.folder)) {
    const reason = "not used for the solutions in its subfolders, which have cases of their own";
    context.notes.push({ reason, files: [join(enclosing.folder, "problem.yaml")] });
  }
  return { id: basename(folder), folder, source, isPlain: true };
}

/** Whether a folder that looks like a problem's holds one problem. Otherwise it holds a contest, or has a stray data/. */
export function isOneProblem(context: Context, folder: string): boolean {
  return context.once(`one problem ${folder}`, () => {
    if (hasPackageLayout(folder)) return true;
    const { named, unnamed, hasSubproblems } = inventoryOf(context, folder);
    const cphSources = [...cphFilesIn(context, folder).keys()];
    const owners = new Set([...named.keys(), ...cphSources.map(keyOf)]);
    if (hasSubproblems) return false;
    if (hasSettings(folder)) return owners.size <= 1;
    return owners.size === 0 && !unnamed.some(({ input, answers }) => isScratchName(input) && answers.length > 0);
  });
}

/**
 * Says where a change can affect the cases: at any depth of a `deep` folder, and directly in a `shallow` one or in its
 * folders of tests, which may not exist yet.
 */
export function placesOfCases(context: Context, location: ProblemLocation): { deep: string[]; shallow: string[] } {
  const { source, isPlain, folder } = location;
  const deep = isPlain ? [] : [folder, userFolderOf(location)];
  if (!source) return { deep, shallow: [] };
  // Plain files may lie in a huge folder, such as the home folder.
  const { shares } = claimOf(context, source, folder);
  const inUse = shares.flatMap(({ inventory, named, unnamed }) =>
    [...named, ...unnamed]
      .filter(({ input }) => input.includes("/"))
      .map(({ input }) => join(inventory.folder, input.split("/")[0])),
  );
  const shallow = shares.map(({ inventory }) => inventory.folder);
  const ofCph = shallow.map((one) => join(one, ".cph"));
  return { deep: [...new Set([...deep, ...inUse, ...ofCph])], shallow };
}
