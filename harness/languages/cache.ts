import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { withScratch } from "../system/cleanup.ts";
import { isFolder, removeStale, writeAtomically } from "../system/files.ts";
import { cacheFolder } from "../system/places.ts";

export interface Artifact {
  /** Never changes once it has this name. */
  folder: string;
  /** The files that it was made from. */
  inputs: string[];
}

const KEPT_DAYS = 30;
/** File times come from a coarser clock than Date.now(). */
const CLOCK_SLACK_MS = 20;

/**
 * The folder that `make` fills, made again only if the recipe or the contents of an input changed. `make` gives the
 * files that it read. A folder appears by one rename, so runs at the same time never see a part of it.
 */
export async function cached(recipe: string[], make: (folder: string) => Promise<string[]>): Promise<Artifact> {
  const key = join(
    cacheFolder(),
    digest([import.meta.url, String(statSync(new URL(import.meta.url)).ctimeMs), ...recipe]),
  );
  const manifest = `${key}.json`;
  const folderFor = (inputs: string[]): string =>
    `${key}-${digest(inputs.flatMap((input) => [input, readFileSync(input)]))}`;

  try {
    const inputs: string[] = JSON.parse(readFileSync(manifest, "utf8"));
    const folder = folderFor(inputs);
    for (const used of [folder, manifest]) utimesSync(used, new Date(), new Date());
    return { folder, inputs };
  } catch {
    removeStale(cacheFolder(), KEPT_DAYS); // Whatever is missing or damaged, the answer is to make it again.
  }

  return withScratch(async (scratch) => {
    const draft = join(scratch, "draft");
    mkdirSync(draft);
    const started = Date.now() - CLOCK_SLACK_MS;
    const inputs = [...new Set(await make(draft))];
    let folder = folderFor(inputs);
    // After an edit during the build, we cannot know which contents were built. Such a result is used only once.
    if (inputs.some((input) => statSync(input).ctimeMs >= started)) folder = `${key}-${randomUUID()}`;
    try {
      renameSync(draft, folder);
    } catch (error) {
      if (!isFolder(folder)) throw error; // Otherwise another run was first, with the same result.
    }
    writeAtomically(manifest, JSON.stringify(inputs));
    return { folder, inputs };
  }, cacheFolder());
}

function digest(parts: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 20);
}
