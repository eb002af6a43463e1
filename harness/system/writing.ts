// Writes, copies and removes files, in ways that are safe beside other processes.
import { randomUUID } from "node:crypto";
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ignoringErrors } from "./errors.ts";
import { ageMs, isWindows } from "./files.ts";

/** The copy has no links, so a change to it cannot reach the user's files. Without a filter, Node 24 would keep them. */
export function copyFiles(from: string, to: string): void {
  cpSync(from, to, { recursive: true, dereference: true, filter: () => true });
}

/** Returns the path of the new file. */
export function writeFileIn(folder: string, name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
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
  ignoringErrors(() => retryWhileLocked(() => rmSync(path, { recursive: true, force: true })));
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

export const HOUR_MS = 3_600_000;

export function removeOlderThan(days: number, paths: string[]): void {
  for (const path of paths) if (ageMs(path) > days * 24 * HOUR_MS) remove(path);
}
