import { basename, dirname, extname, join, resolve } from "node:path";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, isInside, pathsIn, upFrom } from "../system/files.ts";
import { isCheckout, isPackage, kitRoot } from "../system/places.ts";

export interface ProblemFolder {
  id: string;
  folder: string;
  /** Where the cases that the user adds go, if that is known to be elsewhere. */
  additions?: string;
}

export const kitProblems = join(kitRoot, "problems");

export function ownProblems(): string {
  return resolve("problems");
}

/** `hdu1251`, `HDU-1251` and `hdu_1251` are one id. */
export function plainId(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The problems in `./problems`, and those of the kit that none of them hides. */
export function allProblems(): ProblemFolder[] {
  const within = (parent: string): ProblemFolder[] =>
    pathsIn(parent)
      .filter(isFolder)
      .map((folder) => ({ id: basename(folder), folder }));
  const kit = within(kitProblems);
  const own = within(ownProblems()).filter(({ id, folder }) => !(onlyAddsCases(folder) && kit.some(isCalled(id))));
  return [...own, ...kit.filter(({ id }) => !own.some(isCalled(id)))];
}

/** A folder with the id of a kit's problem and no problem.yaml holds the user's additions to it, such as saved cases. */
function onlyAddsCases(folder: string): boolean {
  return !isFile(join(folder, "problem.yaml")) && !pathsIn(folder).some((path) => /(^test|\.in)$/.test(basename(path)));
}

function isCalled(name: string): (problem: ProblemFolder) => boolean {
  return ({ id }) => plainId(id) === plainId(name);
}

export function isArchive(path: string): boolean {
  return /\.(zip|kpp)$/i.test(path) && isFile(path);
}

/** The folder itself, or the one that a zip file is unpacked in. */
export async function asFolder(path: string): Promise<string> {
  return isArchive(path) ? (await import("./archive.ts")).unpacked(path) : path;
}

/** The problem whose folder the user stands in, at any depth. */
export function problemHere(): ProblemFolder | undefined {
  for (const folder of upFrom(process.cwd())) {
    if (isFolder(join(folder, "problems"))) return undefined;
    const id = basename(folder);
    const isListed = basename(dirname(folder)) === "problems";
    const kits =
      isListed && onlyAddsCases(folder) && pathsIn(kitProblems).find((path) => plainId(basename(path)) === plainId(id));
    if (kits) return { id, folder: kits, additions: folder };
    const isGroup = /^(data|sample|secret|tests?)$/.test(id) || basename(dirname(folder)) === "secret";
    const hasCases = (): boolean =>
      ["", "test", "tests", "data/sample", "data/secret"].some((place) =>
        pathsIn(join(folder, place)).some((path) => path.endsWith(".in")),
      );
    const isNear =
      folder === process.cwd() ||
      ["data", "test", "tests"].some((place) => isInside(join(folder, place), process.cwd()));
    if (isListed || isPackage(folder) || (isNear && !isGroup && hasCases())) return { id, folder };
  }
  return undefined;
}

/** By an id, the number in it, or the path of a folder or a zip file. */
export async function findProblem(name: string): Promise<ProblemFolder> {
  if (isArchive(name)) {
    const id = basename(name, extname(name));
    return { id, folder: await asFolder(name), additions: join(ownProblems(), id) };
  }
  const isPath = /[\\/]|^\.+$/.test(name);
  const problems = allProblems();
  let matches = isPath ? [] : problems.filter(({ id }) => id === name);
  if (!isPath && matches.length === 0) matches = problems.filter(isCalled(name));
  if (matches.length === 0 && isFolder(name)) {
    const folder = resolve(name);
    const addedTo = onlyAddsCases(folder) && problems.find(({ id }) => join(ownProblems(), id) === folder);
    return addedTo || { id: basename(folder), folder };
  }
  if (isFile(name) && matches.length === 0)
    throw new UsageError(`${name} is a file: name the problem first, by id or folder`);
  if (isPath) throw new UsageError(`no such folder: ${name}`);
  if (matches.length === 0) matches = problems.filter(({ id }) => id.match(/\d+\D*$/)?.[0] === plainId(name));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw new UsageError(`"${name}" could be ${matches.map(({ id }) => id).join(" or ")}`);

  const { distance } = await import("fastest-levenshtein");
  const away = (id: string): number => (plainId(id).includes(plainId(name)) ? 0 : distance(plainId(id), plainId(name)));
  const near = problems.map(({ id }) => id).sort((a, b) => away(a) - away(b));
  throw new UsageError(`no problem "${name}"; the nearest are ${near.slice(0, 3).join(", ")}`);
}

/** Where cases are saved. An installed kit is never written to, so additions to its problems go in the user's folder. */
export function additionsFolder({ id, folder, additions }: ProblemFolder): string {
  if (additions) return additions;
  if (!isInside(kitProblems, folder) || (isCheckout && isInside(kitRoot, process.cwd()))) return folder;
  return join(ownProblems(), id);
}
