// Reads each folder once in a command. A folder may hold thousands of sources, and each of them asks about it.
import { basename, join } from "node:path";
import { groupBy } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import { ignoringErrors } from "../../system/errors.ts";
import { isFile, isFolder, pathsIn, stemOf } from "../../system/files.ts";
import { readBytes } from "../../system/text.ts";

/** The paths are sorted. Hidden ones are left out. */
export interface Listing {
  files: string[];
  folders: string[];
  isUnreadable: boolean;
}

/** These hold other people's code, or what a build has made. */
const FOREIGN_FOLDER = /^(node_modules|__pycache__|site-packages|venv|CMakeFiles)$/;

export function listingOf(context: Context, folder: string): Listing {
  return context.once(`listing ${folder}`, () => {
    const paths = ignoringErrors(() => pathsIn(folder));
    const files = new Set(paths?.filter(isFile));
    const folders = (paths ?? []).filter((path) => !files.has(path) && isFolder(path) && !isForeignFolder(path));
    return { files: [...files], folders, isUnreadable: paths === undefined };
  });
}

export function filesWithStem(context: Context, folder: string, stem: string): string[] {
  const byStem = context.once(`stems ${folder}`, () => groupBy(listingOf(context, folder).files, stemOf));
  return byStem.get(stem) ?? [];
}

/** A virtual environment of Python can have any name, but it always has pyvenv.cfg. */
export function isForeignFolder(folder: string): boolean {
  return FOREIGN_FOLDER.test(basename(folder)) || isFile(join(folder, "pyvenv.cfg"));
}

/** Recognises the executables of Linux, Windows and macOS by their first bytes. */
export function isExecutable(file: string): boolean {
  if (!isFile(file)) return false;
  const magicNumber = readBytes(file, 0, 4).toString("hex");
  return /^(7f454c46|4d5a..00|c[ef]faedfe|cafebabe)/.test(magicNumber);
}
