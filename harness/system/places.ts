import { accessSync, constants, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "./errors.ts";
import { isFile, isFolder, isInside } from "./files.ts";

/** This file and its compiled forms are all two levels below the root. */
export const kitRoot = resolve(fileURLToPath(import.meta.url), "../../..");

export const isCheckout = isFile(join(kitRoot, "harness/main.ts"));

/** `npm run` moves to the folder of package.json. Relative paths start where the user stood, so move back. */
export function returnToUser(): void {
  const { INIT_CWD: stood, npm_package_json: manifest } = process.env;
  const movedByNpm = manifest === undefined || dirname(manifest) === process.cwd();
  if (stood && movedByNpm && isFolder(stood)) process.chdir(stood);
  delete process.env.INIT_CWD;
}

/** A path as the user would type it. */
export function shortPath(path: string): string {
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

let cache: string | undefined;

/** The user's cache folder, or one among the temporary files if that cannot be written. Never the installation. */
export function cacheFolder(): string {
  const user = process.getuid?.();
  cache ??= usable(join(userCaches(), "triekit")) ?? usable(join(tmpdir(), `triekit-cache-${user ?? "user"}`), user);
  if (!cache) throw new UsageError("no cache folder can be written: set XDG_CACHE_HOME to a folder of yours");
  return cache;
}

function userCaches(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  return resolve(XDG_CACHE_HOME || LOCALAPPDATA || usual);
}

/** Programs are run from the cache, so in a shared place it must belong to `owner`. */
function usable(folder: string, owner?: number): string | undefined {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return owner === undefined || lstatSync(folder).uid === owner ? realpathSync(folder) : undefined;
  } catch {
    return undefined;
  }
}
