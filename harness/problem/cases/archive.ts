import { isUtf8 } from "node:buffer";
import { createWriteStream, mkdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { cached } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { ignoringErrors, isUserFacing, UsageError } from "../../system/errors.ts";
import { isFolder, isWindows, pathsIn } from "../../system/files.ts";

const MAX = { bytes: 4 * 2 ** 30, files: 100_000 };
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** Unpacks a zip file into the cache, and returns that folder. If all its files are in one folder, that one is returned. */
export async function unpackArchive(context: Context, archive: string): Promise<string> {
  const { size, mtimeMs, ctimeMs } = statSync(archive);
  const version = `${size} ${mtimeMs} ${ctimeMs}`;
  const { folder } = await cached(context, ["archive", realpathSync(archive), version], async (target) => {
    await unpack(archive, target).catch((error) => {
      if (isUserFacing(error) && !(error instanceof UsageError)) throw error;
      throw new UsageError(`${context.shortPath(resolve(archive))}: ${error.message}`);
    });
    return [];
  });
  context.aliasPath(folder, resolve(archive));
  const [only, ...others] = pathsIn(folder);
  const isWrapper = only && others.length === 0 && isFolder(only) && basename(only) !== "data";
  return isWrapper ? only : folder;
}

async function unpack(archive: string, folder: string): Promise<void> {
  const zip = await yauzl.openPromise(archive, { decodeStrings: false, autoClose: false });
  try {
    // yauzl checks that each file has the size that it declares, so the sum of those sizes can be trusted.
    for (const [name, entry] of await listFiles(zip)) await extract(zip, entry, name, join(folder, name));
  } finally {
    zip.close();
  }
}

async function listFiles(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX.files) throw new UsageError(`it holds over the limit of ${MAX.files} files`);
  const files = new Map<string, Entry>();
  let bytes = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    if (yauzl.validateFileName(name) !== null || (isWindows && name.includes(":")))
      throw new UsageError(`${name} would lie outside the folder that it is unpacked in`);
    if (name.endsWith("/") || name.split("/").includes("__MACOSX")) continue;
    const unixMode = entry.externalFileAttributes >>> 16;
    if ((unixMode & FILE_TYPE_MASK) === SYMBOLIC_LINK)
      throw new UsageError(`${name} is a link: unpack the archive yourself`);
    if (entry.isEncrypted()) throw new UsageError(`${name} needs a password: unpack the archive yourself`);
    if (files.has(name)) throw new UsageError(`${name} is in it twice`);
    files.set(name, entry);
    bytes += entry.uncompressedSize;
    if (bytes > MAX.bytes) throw new UsageError(`it would unpack to over the limit of ${MAX.bytes / 2 ** 30} GiB`);
  }
  return files;
}

/** macOS writes names in UTF-8, Chinese Windows writes them in GBK, and neither says so. A wrong guess is harmless. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const declared = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  const UNICODE_PATH = 0x7075;
  if (extraFields.some(({ id }) => id === UNICODE_PATH)) return declared;
  const decode = (): string =>
    new TextDecoder(isUtf8(fileNameRaw) ? "utf-8" : "gbk", { fatal: true }).decode(fileNameRaw);
  return ignoringErrors(decode)?.replaceAll("\\", "/") ?? declared;
}

async function extract(zip: ZipFile, entry: Entry, name: string, file: string): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const contents = await zip.openReadStreamPromise(entry);
  let checksum = 0;
  contents.on("data", (chunk) => {
    checksum = crc32(chunk, checksum);
  });
  await pipeline(contents, createWriteStream(file, { flags: "wx" }));
  if (checksum !== entry.crc32) throw new UsageError(`${name} is damaged`);
}
