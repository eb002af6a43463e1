import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { withScratch } from "../system/cleanup.ts";
import {
  ageMs,
  filesUnder,
  HOUR_MS,
  isFile,
  isFolder,
  pathsIn,
  remove,
  removeStale,
  rename,
  statsOf,
  writeAtomically,
} from "../system/files.ts";
import { cacheFolder, cacheWasDeleted } from "../system/places.ts";

export interface Artifact {
  /** Never changes once it has this name. */
  folder: string;
  /** The files that it was made from, and those that would have been used had they been there. */
  inputs: string[];
  /** How many entries the folder has while it is whole. */
  entries: number;
}

/** What kind of thing is made, which starts its name in the cache, and all that decides the result but files. */
export type Recipe = [kind: string, ...terms: string[]];

const KEPT = { days: 30, bytes: 2 ** 31 };
/** File times come from a coarser clock than Date.now(). */
const CLOCK_SLACK_MS = 20;

/**
 * The folder that `make` fills, made again only if the recipe or the contents of an input changed. `make` gives the
 * files that it read. A folder appears by one rename, so runs at the same time never see a part of it.
 */
export async function cached(recipe: Recipe, make: (folder: string) => Promise<string[]>): Promise<Artifact> {
  const found = lookUp(recipe);
  if (found) return found;
  const key = keyOf(recipe);
  mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
  trim();

  return withScratch(async (scratch) => {
    const draft = join(scratch, "draft");
    mkdirSync(draft);
    const started = Date.now() - CLOCK_SLACK_MS;
    const made = await make(draft).catch((error) => {
      throw isFolder(draft) ? error : cacheWasDeleted();
    });
    const inputs = [...new Set(made)];
    const artifact = { folder: folderFor(key, inputs), inputs, entries: readdirSync(draft).length };
    // After an edit during the build, we cannot know which contents were built. Such a result is used only once.
    if (inputs.some((input) => Number(statsOf(input)?.ctimeMs) >= started)) artifact.folder = `${key}-${randomUUID()}`;
    if (!isWhole(artifact)) {
      // Asked again, since another run may have put a whole one there just now.
      if (isFolder(artifact.folder) && !isWhole(artifact)) remove(artifact.folder);
      try {
        rename(draft, artifact.folder);
      } catch (error) {
        if (!isWhole(artifact)) throw error; // Otherwise another run was first, with the same result.
      }
    }
    writeAtomically(`${key}.json`, JSON.stringify({ inputs, entries: artifact.entries }));
    return artifact;
  }, cacheFolder());
}

/** What `cached` would give, if it is there already. */
export function lookUp(recipe: Recipe): Artifact | undefined {
  const key = keyOf(recipe);
  try {
    const { inputs, entries } = JSON.parse(readFileSync(`${key}.json`, "utf8"));
    const artifact = { folder: folderFor(key, inputs), inputs, entries };
    for (const used of [artifact.folder, `${key}.json`]) utimesSync(used, new Date(), new Date());
    return isWhole(artifact) ? artifact : undefined;
  } catch {
    return undefined; // Whatever is missing or damaged, the answer is to make it again.
  }
}

export function isWhole({ folder, entries }: Artifact): boolean {
  return isFolder(folder) && readdirSync(folder).length >= entries;
}

/** The harness is a part of every recipe. The name of its compiled file changes whenever any of it does. */
export function keyOf([kind, ...terms]: Recipe): string {
  return join(cacheFolder(), `${kind}-${digest([import.meta.url, ...terms])}`);
}

function folderFor(key: string, inputs: string[]): string {
  return `${key}-${digest(inputs.flatMap((input) => (isFile(input) ? [input, readFileSync(input)] : [`no ${input}`])))}`;
}

function digest(parts: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 20);
}

/** The folders of one kind, or of all, the last used first. */
export function artifactFolders(kind = ""): string[] {
  return pathsIn(cacheFolder())
    .filter((path) => basename(path).startsWith(kind) && isFolder(path))
    .map((folder) => ({ folder, age: ageMs(folder) }))
    .sort((a, b) => a.age - b.age)
    .map(({ folder }) => folder);
}

/** Adding up the sizes takes a while, so it is done once an hour. What was used within that hour may be in use still. */
function trim(): void {
  const mark = join(cacheFolder(), ".trimmed");
  if (ageMs(mark) < HOUR_MS) return;
  writeFileSync(mark, "");
  removeStale(cacheFolder(), KEPT.days);
  let bytes = 0;
  for (const folder of artifactFolders()) {
    for (const file of filesUnder(folder)) bytes += statsOf(file)?.size ?? 0;
    if (bytes > KEPT.bytes && ageMs(folder) > HOUR_MS) remove(folder);
  }
}
