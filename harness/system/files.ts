import { randomUUID } from "node:crypto";
import {
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";

export const isWindows = process.platform === "win32";

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

/** Returns undefined if the path does not exist or cannot be reached. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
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
  const formsLoop = (link: string): boolean => {
    const parent = realpathSync(dirname(link));
    const location = join(parent, basename(link));
    if (followedLinks.has(location)) return true;
    followedLinks.add(location);
    return ancestorsOf(dirname(link)).some((above) => isInside(realpathSync(link), realpathSync(above)));
  };
  const visit = (path: string): string[] => {
    if (!isFolder(path)) return [path];
    if (!shouldEnter(path) || (lstatSync(path).isSymbolicLink() && formsLoop(path))) return [];
    return pathsIn(path).flatMap(visit);
  };
  return pathsIn(root).flatMap(visit);
}

/** The files of a program, which is either one file or a folder. */
export function filesOf(path: string): string[] {
  return isFolder(path) ? filesUnder(path) : [path];
}

/** The copy has no links, so a change to it cannot reach the user's files. Without a filter, Node 24 would keep them. */
export function copyFiles(from: string, to: string): void {
  cpSync(from, to, { recursive: true, dereference: true, filter: () => true });
}

/** Other processes never see a half-written file, because it appears by one rename. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const temporary = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, contents);
    rename(temporary, file);
  } finally {
    remove(temporary);
  }
}

export function rename(from: string, to: string): void {
  retryWhileLocked(() => renameSync(from, to));
}

/** Removes a file or a folder that the kit made. A failure is ignored, because a leftover does no harm. */
export function remove(path: string): void {
  try {
    retryWhileLocked(() => rmSync(path, { recursive: true, force: true }));
  } catch {}
}

/** On Windows, a virus scanner or a program that is just ending can lock a file for a moment. */
function retryWhileLocked(attempt: () => void): void {
  for (let waitMs = 5; ; waitMs *= 2) {
    try {
      attempt();
      return;
    } catch (error) {
      const isLocked = /^(EPERM|EACCES|EBUSY|ENOTEMPTY)$/.test((error as NodeJS.ErrnoException).code ?? "");
      if (!isWindows || !isLocked || waitMs > 1000) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}

/** The time since the last change. It is infinite if the path does not exist. */
export function ageMs(path: string): number {
  return Date.now() - (statsOf(path)?.mtimeMs ?? Number.NEGATIVE_INFINITY);
}

export const HOUR_MS = 3_600_000;

export function removeOlderThan(days: number, paths: string[]): void {
  for (const path of paths) if (ageMs(path) > days * 24 * HOUR_MS) remove(path);
}
