import { randomUUID } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

export function isFolder(path: string): boolean {
  return kindOf(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return kindOf(path)?.isFile() ?? false;
}

function kindOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The paths in a folder, in order and without hidden ones. None if there is no such folder. */
export function pathsIn(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return names.sort().map((name) => join(folder, name));
}

export function filesUnder(folder: string): string[] {
  return pathsIn(folder).flatMap((path) => (isFolder(path) ? filesUnder(path) : path));
}

/** The encoding that a byte-order mark at the start announces. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 3);
  if (start === "efbbbf") return "utf-8";
  if (start.startsWith("fffe")) return "utf-16le";
  return start.startsWith("feff") ? "utf-16be" : undefined;
}

/** Text as editors and PowerShell save it: UTF-8, or UTF-16 with a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  return new TextDecoder(markedEncoding(bytes)).decode(bytes);
}

export function readText(file: string): string {
  return decodeText(readFileSync(file));
}

/** Nobody sees the file half written. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, file);
}

/** Removes what has not been touched for this many days from a folder of ours. */
export function removeStale(folder: string, days: number): void {
  const oldest = Date.now() - days * 86_400_000;
  for (const path of pathsIn(folder)) {
    if (Number(kindOf(path)?.mtimeMs) < oldest) rmSync(path, { recursive: true, force: true });
  }
}

/** The first bytes of a file that may be huge, with a mark if there are more. */
export function readStart(file: string, length: number): string {
  const descriptor = openSync(file, "r");
  try {
    const bytes = Buffer.alloc(length + 1);
    const read = readSync(descriptor, bytes);
    return bytes.toString("utf8", 0, Math.min(read, length)) + (read > length ? " [cut]" : "");
  } finally {
    closeSync(descriptor);
  }
}
