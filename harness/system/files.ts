import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { ignoringErrors } from "./errors.ts";

export const isWindows = process.platform === "win32";

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

/** Whether the folder has a file with any of these names. */
export function hasFile(folder: string, ...names: string[]): boolean {
  return names.some((name) => isFile(join(folder, name)));
}

/** Returns undefined if the path does not exist or cannot be reached. */
export function statsOf(path: string): Stats | undefined {
  return ignoringErrors(() => statSync(path, { throwIfNoEntry: false }));
}

/** A missing file counts as empty. */
export function sizeOf(file: string): number {
  return statsOf(file)?.size ?? 0;
}

/** The file's name without its folder and its extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}

/** A folder counts as inside itself. */
export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** Whether the path is in a package that npm has installed, and so is not the user's own code. */
export function isInNodeModules(path: string): boolean {
  return path.split(/[/\\]/).includes("node_modules");
}

/** The relative path, written with `/` on every system. */
export function relativeName(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** Like `resolve`, but as the system does it: outside Windows, `link/..` is the folder above the link's target. */
export function resolveThroughLinks(folder: string, name: string): string {
  const path = isAbsolute(name) ? name : `${folder}/${name}`;
  const [, upToLastStep, rest] = path.match(/^(.*\/\.\.)\/(.*)$/s) ?? [];
  if (isWindows || !upToLastStep || !isFolder(upToLastStep)) return resolve(path);
  return join(realpathSync.native(upToLastStep), rest);
}

/** The folder itself, and then each folder above it. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The sorted paths in a folder, without hidden ones. A missing folder counts as empty. */
export function pathsIn(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "__MACOSX");
  return names.sort().map((name) => join(folder, name));
}

/** The files at any depth. Links can form a loop, so each link is followed once, and never to a folder above it. */
export function filesUnder(root: string, shouldEnter: (folder: string) => boolean = () => true): string[] {
  const followedLinks = new Set<string>();
  const formsLoop = (link: string): boolean =>
    ancestorsOf(dirname(link)).some((above) => isInside(realpathSync(link), realpathSync(above)));
  const visit = (path: string): string[] => {
    if (!isFolder(path)) return [path];
    if (!shouldEnter(path)) return [];
    if (lstatSync(path).isSymbolicLink()) {
      const location = join(realpathSync(dirname(path)), basename(path));
      if (followedLinks.has(location)) return [];
      followedLinks.add(location);
      if (formsLoop(path)) return [];
    }
    return pathsIn(path).flatMap(visit);
  };
  return pathsIn(root).flatMap(visit);
}

/** The files of a program, which is either one file or a folder. */
export function filesOf(path: string): string[] {
  return isFolder(path) ? filesUnder(path) : [path];
}

/** The time since the last change. It is infinite if the path does not exist. */
export function ageMs(path: string): number {
  return Date.now() - (statsOf(path)?.mtimeMs ?? -Infinity);
}
