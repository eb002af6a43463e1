// The places where the kit is installed, and where it keeps its cache.
import { accessSync, constants, lstatSync, mkdirSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ignoringErrors, MachineError, UsageError } from "./errors.ts";
import { hasFile, isFile, isFolder, isInside } from "./files.ts";

/** This file is two folders below the root, and so is its compiled form. */
export const kitRoot = resolve(fileURLToPath(import.meta.url), "../../..");

export const isCheckout = isFile(join(kitRoot, "harness/main.ts"));

export function isInLibrary(file: string): boolean {
  return isInside(join(kitRoot, "lib"), file);
}

/** `npm run` moves to the folder of package.json, but the user's paths are relative to where they typed the command. */
export function restoreUserFolder(): void {
  const { INIT_CWD: userFolder, npm_package_json: manifest } = process.env;
  const wasMovedByNpm = manifest === undefined || dirname(manifest) === process.cwd();
  if (userFolder && wasMovedByNpm && isFolder(userFolder)) process.chdir(userFolder);
  delete process.env.INIT_CWD;
}

/** Whether the folder has a file that declares it to be a problem package. */
export function isPackage(folder: string): boolean {
  return hasFile(folder, "problem.yaml", "problem.xml");
}

/** The user's cache folder, or a temporary folder if that one cannot be written. */
export function findCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  const user = process.getuid?.();
  let folder = ignoringErrors(() => writableFolder(resolve(XDG_CACHE_HOME || LOCALAPPDATA || usual, "triekit")));
  folder ??= ignoringErrors(() => writableFolder(join(tmpdir(), `triekit-cache-${user ?? "user"}`), user));
  if (!folder) throw new UsageError("no cache folder can be written: set XDG_CACHE_HOME to a folder of yours");
  return folder;
}

/** The kit runs programs from the cache, so a folder in a shared place must belong to `owner`. */
function writableFolder(folder: string, owner?: number): string | undefined {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  accessSync(folder, constants.W_OK);
  return owner === undefined || lstatSync(folder).uid === owner ? realpathSync(folder) : undefined;
}

export class CacheDeletedError extends MachineError {
  constructor(cacheFolder: string) {
    super(`the cache ${cacheFolder} was deleted while it was in use: run the command again`);
  }
}

/** Explains a system error that is about the kit's temporary files or its cache. Other errors are returned unchanged. */
export function toMachineError(error: unknown, cacheFolder: () => string): unknown {
  const { code = "", path } = (error ?? {}) as NodeJS.ErrnoException;
  if (["ENOSPC", "EDQUOT"].includes(code)) {
    const where = path ? dirname(path) : `${tmpdir()} or ${cacheFolder()}`;
    return new MachineError(`no space is left in ${where}: free some, and run the command again`);
  }
  if (code !== "ENOENT" || path === undefined) return error;
  if (isInside(cacheFolder(), path)) return new CacheDeletedError(cacheFolder());
  const isTemporary = path.startsWith(join(tmpdir(), "triekit-")) && !isInside(process.cwd(), resolve(path));
  if (!isTemporary) return error;
  return new MachineError(`the temporary folder ${tmpdir()} is missing, or was emptied while in use`);
}
