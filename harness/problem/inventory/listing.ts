// Reads each folder once in a command. A folder may hold thousands of sources, and each of them asks about it.
import { type Dirent, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { groupBy } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import { isFile, isFolder, stemOf } from "../../system/files.ts";

/** The paths are sorted. Hidden ones are left out. */
export interface Listing {
  files: string[];
  folders: string[];
  isUnreadable: boolean;
}

/** These hold other people's code, or what a build has made. */
const FOREIGN_FOLDER = /^(node_modules|__pycache__|__MACOSX|site-packages|venv|CMakeFiles)$/;

export function listingOf(context: Context, folder: string): Listing {
  return context.once(`listing ${folder}`, () => {
    const entries = readEntries(folder);
    const visible = (entries ?? []).filter(({ name }) => !name.startsWith("."));
    const pathsOf = (holds: (entry: Dirent) => boolean, linkHolds: (path: string) => boolean): string[] =>
      visible
        .filter((entry) => (entry.isSymbolicLink() ? linkHolds(join(folder, entry.name)) : holds(entry)))
        .map(({ name }) => join(folder, name))
        .sort();
    return {
      files: pathsOf((entry) => entry.isFile(), isFile),
      folders: pathsOf((entry) => entry.isDirectory(), isFolder).filter((inner) => !isForeignFolder(inner)),
      isUnreadable: entries === undefined && isFolder(folder),
    };
  });
}

export function filesWithStem(context: Context, folder: string, stem: string): string[] {
  return context.once(`stems ${folder}`, () => groupBy(listingOf(context, folder).files, stemOf)).get(stem) ?? [];
}

/** A virtual environment of Python can have any name, but it always has pyvenv.cfg. */
export function isForeignFolder(folder: string): boolean {
  return FOREIGN_FOLDER.test(basename(folder)) || isFile(join(folder, "pyvenv.cfg"));
}

function readEntries(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return undefined;
  }
}
