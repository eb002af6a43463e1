// The cache on disk, for builds, generated cases and unpacked archives. Each entry is a folder.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Context } from "./context.ts";
import { ignoringErrors } from "./errors.ts";
import { ageMs, filesUnder, isFile, isFolder, pathsIn, relativeName, sizeOf, statsOf } from "./files.ts";
import { CacheDeletedError, kitRoot } from "./paths.ts";
import { HOUR_MS, remove, removeOlderThan, rename, writeAtomically } from "./writing.ts";

export interface CacheEntry {
  /** The contents of this folder never change. */
  folder: string;
  /** The files that the entry was made from. Missing files are listed too, if their presence would change the result. */
  inputs: string[];
  /** How many names the folder holds when it is complete. */
  fileCount: number;
}

/** The kind of entry, followed by everything except files that decides its contents. */
export type CacheKey = [kind: string, ...parts: string[]];

/** Every name that the kit gives here has a hash in it. The folder may hold the user's files too, and those must stay. */
const ENTRY_NAME = /^([a-z-]+-[\da-f]{20}([-.][\w.-]+)?|failure-[\da-f]{10}\.in)$/;
const MAX_AGE_DAYS = 30;
const MAX_BYTES = 2 ** 31;
/** File times come from a less exact clock than Date.now(). */
const CLOCK_MARGIN_MS = 20;

/**
 * Returns the entry for this key. If there is none, or one of its inputs has changed, `create` fills a new folder and
 * returns the files that it read. The folder appears by one rename, so other runs never see it half made.
 * If `create` cannot list all that it read, it returns undefined, and the entry lasts only until the command ends.
 */
export async function cached(
  context: Context,
  key: CacheKey,
  create: (folder: string) => Promise<string[] | undefined>,
): Promise<CacheEntry> {
  const found = findCached(context, key);
  if (found) return found;
  const cacheFolder = context.cacheFolder();
  mkdirSync(cacheFolder, { recursive: true, mode: 0o700 });
  evict(cacheFolder);

  const keyPath = pathOfKey(context, key);
  const { folder: tempFolder, removeNow } = context.cleanup.makeTempFolder(`${keyPath}-`);
  const folder = join(tempFolder, "entry");
  mkdirSync(folder);
  const startedAt = Date.now() - CLOCK_MARGIN_MS;
  const inputs = await create(folder).catch((error) => {
    throw isFolder(folder) ? error : new CacheDeletedError(cacheFolder);
  });
  if (!inputs) return { folder, inputs: [], fileCount: readdirSync(folder).length };
  const entry = store(keyPath, folder, [...new Set(inputs)], startedAt);
  removeNow();
  return entry;
}

/** Like `cached`, for a value that JSON can hold. `compute` may leave files in the entry's folder too. */
export async function cachedValue<Value>(
  context: Context,
  key: CacheKey,
  compute: (folder: string) => Promise<Value>,
  inputs: string[] = [],
): Promise<{ value: Value; folder: string }> {
  const { folder } = await cached(context, key, async (target) => {
    const value = await compute(target);
    writeFileSync(join(target, "value.json"), JSON.stringify({ value }));
    return inputs;
  });
  const { value } = JSON.parse(readFileSync(join(folder, "value.json"), "utf8"));
  return { folder, value };
}

function store(keyPath: string, filledFolder: string, inputs: string[], startedAt: number): CacheEntry {
  // If a file was edited during the build, we cannot know which version was built. A random name is never found again.
  const wasEdited = inputs.some((input) => Number(statsOf(input)?.ctimeMs) >= startedAt);
  const folder = `${keyPath}-${wasEdited ? randomUUID() : hashFiles(inputs)}`;
  const entry = { folder, inputs, fileCount: readdirSync(filledFolder).length };
  // Another run may store the same entry at any moment, so completeness is checked again at each step.
  if (isFolder(folder) && !isComplete(entry)) remove(folder);
  try {
    if (!isComplete(entry)) rename(filledFolder, folder);
  } catch (error) {
    if (!isComplete(entry)) throw error;
  }
  writeAtomically(`${keyPath}.json`, JSON.stringify({ inputs, fileCount: entry.fileCount }));
  return entry;
}

export function findCached(context: Context, key: CacheKey): CacheEntry | undefined {
  const keyPath = pathOfKey(context, key);
  // A missing or damaged entry is simply made again.
  return ignoringErrors(() => {
    const { inputs, fileCount } = JSON.parse(readFileSync(`${keyPath}.json`, "utf8"));
    const entry = { folder: `${keyPath}-${hashFiles(inputs)}`, inputs, fileCount };
    for (const used of [entry.folder, `${keyPath}.json`]) utimesSync(used, new Date(), new Date());
    return isComplete(entry) ? entry : undefined;
  });
}

export function isComplete({ folder, fileCount }: CacheEntry): boolean {
  return isFolder(folder) && readdirSync(folder).length >= fileCount;
}

/** The name of this compiled file changes with each version of the harness, so versions never share an entry. */
export function portablePathOfKey(context: Context, [kind, ...parts]: CacheKey): string {
  return join(context.cacheFolder(), `${kind}-${hash([basename(import.meta.url), ...parts])}`);
}

/** A build can refer to the kit's own files, so two installations do not share one. */
export function pathOfKey(context: Context, key: CacheKey): string {
  return portablePathOfKey(context, [...key, kitRoot]);
}

/** Whether the kit itself made this path, or a folder around it, in the cache. */
export function isInCache(cacheFolder: string, path: string): boolean {
  return ENTRY_NAME.test(relativeName(cacheFolder, path).split("/")[0]);
}

/** A hash of the paths and the contents. It also changes when a missing file appears. */
export function hashFiles(files: string[]): string {
  return hash(files.flatMap((file) => (isFile(file) ? [file, readFileSync(file)] : [`no ${file}`])));
}

export function hash(parts: (string | Buffer)[]): string {
  const sha256 = createHash("sha256");
  for (const part of parts) sha256.update(`${part.length}:`).update(part);
  return sha256.digest("hex").slice(0, 20);
}

/** The folders of one kind of entry, or of all kinds. The most recently used one comes first. */
export function entryFolders(cacheFolder: string, kind = ""): string[] {
  return pathsIn(cacheFolder)
    .filter((path) => basename(path).startsWith(kind) && isInCache(cacheFolder, path) && isFolder(path))
    .map((folder) => ({ folder, age: ageMs(folder) }))
    .sort((a, b) => a.age - b.age)
    .map(({ folder }) => folder);
}

/** Adding up the sizes is slow, so this runs once an hour. An entry from the last hour stays, since it may be in use. */
function evict(cacheFolder: string): void {
  const marker = join(cacheFolder, ".trimmed");
  if (ageMs(marker) < HOUR_MS) return;
  writeFileSync(marker, "");
  const entries = pathsIn(cacheFolder).filter((path) => isInCache(cacheFolder, path));
  removeOlderThan(MAX_AGE_DAYS, entries);
  let bytes = 0;
  for (const folder of entryFolders(cacheFolder)) {
    for (const file of filesUnder(folder)) bytes += sizeOf(file);
    if (bytes > MAX_BYTES && ageMs(folder) > HOUR_MS) remove(folder);
  }
}
