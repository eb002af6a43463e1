import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

export const isWindows = process.platform === "win32";

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

/** Nothing, if it is not there or cannot be reached. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The way from a folder to a path, with `/` on every system. */
export function nameWithin(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

/** The folder, then each one above it. */
export function upFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];
}

/** The paths in a folder, in order and without hidden ones. None if there is no such folder. */
export function pathsIn(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "__MACOSX");
  return names.sort().map((name) => join(folder, name));
}

/** `enters` says which of the folders below are looked into. */
export function filesUnder(folder: string, enters: (folder: string) => boolean = () => true): string[] {
  return pathsIn(folder).flatMap((path) => {
    if (!isFolder(path)) return path;
    return enters(path) ? filesUnder(path, enters) : [];
  });
}

/** Of a program that is one file, or a folder of them. */
export function filesOf(path: string): string[] {
  return isFolder(path) ? filesUnder(path) : [path];
}

/** Nobody sees the file half written. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, contents);
    rename(draft, file);
  } finally {
    remove(draft);
  }
}

export function rename(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** Removes something of ours. What cannot be removed is litter, and no reason to fail. */
export function remove(path: string): void {
  try {
    patiently(() => rmSync(path, { recursive: true, force: true }));
  } catch {}
}

/** On Windows a virus scanner, or a program that is just ending, holds a file for a moment. */
function patiently(attempt: () => void): void {
  for (let waitMs = 5; ; waitMs *= 2) {
    try {
      attempt();
      return;
    } catch (error) {
      const isHeld = /^(EPERM|EACCES|EBUSY|ENOTEMPTY)$/.test((error as NodeJS.ErrnoException).code ?? "");
      if (!isWindows || !isHeld || waitMs > 1000) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}

/** How long ago it was last changed or touched. For ever, if it is not there. */
export function ageMs(path: string): number {
  return Date.now() - (statsOf(path)?.mtimeMs ?? Number.NEGATIVE_INFINITY);
}

export const HOUR_MS = 3_600_000;

/** Removes what has not been touched for this many days from a folder of ours. */
export function removeStale(folder: string, days: number): void {
  for (const path of pathsIn(folder)) if (ageMs(path) > days * 24 * HOUR_MS) remove(path);
}
