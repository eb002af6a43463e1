import { accessSync, constants, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { MachineError, UsageError } from "./errors.ts";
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

/** Whether the folder says of itself that it is a problem's. */
export function isPackage(folder: string): boolean {
  return ["problem.yaml", "problem.xml"].some((name) => isFile(join(folder, name)));
}

/** Where the user has what was unpacked or copied into the cache. */
const originals = new Map<string, string>();

export function standsFor(copy: string, original: string): void {
  originals.set(copy, original);
}

/** A path as the user would type it. */
export function shortPath(path: string): string {
  for (const [copy, original] of originals)
    if (isInside(copy, path)) return shortPath(join(original, relative(copy, path)));
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** A tool's message, with the paths in it as the user would type them. */
export function withShortPaths(message: string): string {
  const here = join(process.cwd(), sep);
  const own = [...originals].reduce((text, [copy, original]) => text.replaceAll(copy, () => original), message);
  return dirname(here) === here ? own : own.replaceAll(here, "");
}

let cache: string | undefined;

/** The user's cache folder, or one among the temporary files if that cannot be written. Never the installation. */
export function cacheFolder(): string {
  const user = process.getuid?.();
  cache ??= usable(join(userCaches(), "triekit")) ?? usable(join(tmpdir(), `triekit-cache-${user ?? "user"}`), user);
  if (!cache) throw new UsageError("no cache folder can be written: set XDG_CACHE_HOME to a folder of yours");
  return cache;
}

export function cacheWasDeleted(): MachineError {
  return new MachineError(`the cache ${cacheFolder()} was deleted while it was in use: run the command again`);
}

function diskIsFull(folder: string): MachineError {
  return new MachineError(`no space is left in ${folder}: free some, and run the command again`);
}

/** The system's own error, or what it means if it is about our temporary files or our cache. */
export function asMachineTrouble(error: unknown): unknown {
  const { code = "", path } = (error ?? {}) as NodeJS.ErrnoException;
  if (["ENOSPC", "EDQUOT"].includes(code))
    return diskIsFull(path ? dirname(path) : `${tmpdir()} or ${cache ?? "here"}`);
  if (code !== "ENOENT" || path === undefined) return error;
  if (cache && isInside(cache, path)) return cacheWasDeleted();
  const isOurs = path.startsWith(join(tmpdir(), "triekit-")) && !isInside(process.cwd(), resolve(path));
  return isOurs ? new MachineError(`the temporary folder ${tmpdir()} is missing, or was emptied while in use`) : error;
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
