// Finds a problem's folder by its id, by its path, or from the current folder.
import { basename, dirname, join, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { ancestorsOf, isFile, isFolder, isInside, pathsIn, relativeName, stemOf } from "../system/files.ts";
import { isCheckout, isPackage, kitRoot } from "../system/paths.ts";
import { readText } from "../system/text.ts";
import { hasPackageLayout, hasSettings, isProblemFolder } from "./layout.ts";
import type { ProblemLocation } from "./problem.ts";

export const KIT_PROBLEMS = join(kitRoot, "problems");

export function userProblemsFolder(): string {
  return resolve("problems");
}

/** `hdu1251`, `HDU-1251` and `hdu_1251` are the same id. */
function normaliseId(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function hasId(name: string): (problem: ProblemLocation) => boolean {
  return ({ id }) => normaliseId(id) === normaliseId(name);
}

function problemsIn(parent: string): ProblemLocation[] {
  return pathsIn(parent)
    .filter(isFolder)
    .map((folder) => ({ id: basename(folder), folder }));
}

export function findKitProblem(id: string): ProblemLocation | undefined {
  return problemsIn(KIT_PROBLEMS).find(hasId(id));
}

/** The problems in `./problems`, and those of the kit. A problem of the user's hides a kit problem with the same id. */
export function allProblems(): ProblemLocation[] {
  const kit = problemsIn(KIT_PROBLEMS);
  const extendsKit = ({ id, folder }: ProblemLocation): boolean => onlyAddsCases(folder) && kit.some(hasId(id));
  const user = problemsIn(userProblemsFolder()).filter((problem) => !extendsKit(problem));
  return [...user, ...kit.filter(({ id }) => !user.some(hasId(id)))];
}

/** In a checkout, the user's problems are in the same folder as the kit's. Only the kit's problems have a `lesson`. */
export function isKitProblem(folder: string): boolean {
  const settings = join(folder, "problem.yaml");
  return dirname(folder) === KIT_PROBLEMS && isFile(settings) && /^lesson:/m.test(readText(settings));
}

export function problemsInUserFolder(): ProblemLocation[] {
  return allProblems().filter(({ folder }) => dirname(folder) === userProblemsFolder());
}

/** The problems that the user has put in `./problems`. In a checkout that has none, these are the kit's own. */
export function userProblems(): ProblemLocation[] {
  const inFolder = problemsInUserFolder();
  const added = inFolder.filter(({ folder }) => !isKitProblem(folder));
  return added.length > 0 ? added : inFolder;
}

/** If such a folder has the id of a kit problem, it holds the cases that the user added to that problem. */
function onlyAddsCases(folder: string): boolean {
  return !isFile(join(folder, "problem.yaml")) && !pathsIn(folder).some((path) => /(^test|\.in)$/.test(basename(path)));
}

/** The folder where cases are saved. The kit never writes into its own installation. */
export function userFolderOf({ id, folder, userFolder }: ProblemLocation): string {
  if (userFolder) return userFolder;
  if (!isInside(KIT_PROBLEMS, folder)) return folder;
  if (isCheckout && isInside(kitRoot, process.cwd())) return folder;
  return join(userProblemsFolder(), id);
}

export function isArchive(path: string): boolean {
  return /\.(zip|kpp)$/i.test(path) && isFile(path);
}

/** Returns the folder itself, or for a zip file the folder that it is unpacked in. */
export async function asFolder(context: Context, path: string): Promise<string> {
  if (isArchive(path)) return (await import("./cases/archive.ts")).unpackArchive(context, path);
  if (!isFolder(path)) throw new UsageError(`no such folder or zip file: ${path}`);
  return resolve(path);
}

/** The problem whose folder is `start`, or is above it. */
export function enclosingProblem(start: string): ProblemLocation | undefined {
  for (const folder of ancestorsOf(start)) {
    if (isFolder(join(folder, "problems"))) return undefined;
    const id = basename(folder);
    const isListed = basename(dirname(folder)) === "problems";
    const kitProblem = isListed && onlyAddsCases(folder) && findKitProblem(id);
    if (kitProblem) return { id, folder: kitProblem.folder, userFolder: folder };
    // A folder far above, such as a home folder with a data/ of its own, must not capture everything below it.
    const isNear = folder === start || /^(data|testdata|tests?|submissions)(\/|$)/.test(relativeName(folder, start));
    if (isPackage(folder) || (isNear && (isListed || isProblemFolder(folder)))) return { id, folder };
  }
  return undefined;
}

/** The problem folders around these folders that may hold other people's files. */
export function packagesAround(folders: string[]): string[] {
  const problems = folders.flatMap((folder) => enclosingProblem(folder)?.folder ?? []);
  return problems.filter((folder) => hasPackageLayout(folder) || hasSettings(folder));
}

/** The name can be an id, the number in an id, or the path of a folder or a zip file. */
export async function findProblem(context: Context, name: string): Promise<ProblemLocation> {
  if (isArchive(name)) {
    const id = stemOf(name);
    return { id, folder: await asFolder(context, name), userFolder: join(userProblemsFolder(), id) };
  }
  const isPath = /[\\/]|^\.+$/.test(name);
  const problems = allProblems();
  let matches = isPath ? [] : problems.filter(({ id }) => id === name);
  if (!isPath && matches.length === 0) matches = problems.filter(hasId(name));
  if (matches.length === 0 && isFolder(name)) {
    const folder = resolve(name);
    const extended = onlyAddsCases(folder) && problems.find(({ id }) => join(userProblemsFolder(), id) === folder);
    return extended || { id: basename(folder), folder };
  }
  if (matches.length === 0 && isFile(name))
    throw new UsageError(`${name} is a file, but not a source in a language that triekit knows`);
  if (isPath) throw new UsageError(`no such folder: ${name}`);
  if (matches.length === 0) matches = problems.filter(({ id }) => id.match(/\d+\D*$/)?.[0] === normaliseId(name));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw new UsageError(`"${name}" could be ${matches.map(({ id }) => id).join(" or ")}`);
  const nearest = await similarIds(name, problems);
  throw new UsageError(`no problem "${name}"; the nearest are ${nearest.join(", ")}`);
}

async function similarIds(name: string, problems: ProblemLocation[]): Promise<string[]> {
  const { distance } = await import("fastest-levenshtein");
  const wanted = normaliseId(name);
  const distanceTo = (id: string): number => (normaliseId(id).includes(wanted) ? 0 : distance(normaliseId(id), wanted));
  const ids = problems.map(({ id }) => id);
  return ids.sort((a, b) => distanceTo(a) - distanceTo(b)).slice(0, 3);
}
