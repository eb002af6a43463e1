import { isUtf8 } from "node:buffer";
import { createWriteStream, mkdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import * as zlib from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { cached } from "../languages/cache.ts";
import { isExplained, UsageError } from "../system/errors.ts";
import { isFolder, isWindows, pathsIn } from "../system/files.ts";
import { shortPath, standsFor } from "../system/places.ts";

const MOST = { bytes: 4 * 2 ** 30, files: 100_000 };
const SYMBOLIC_LINK = 0o120000;

/** The folder in the cache that holds what is in a zip file, or that one folder which all of it is in. */
export async function unpacked(archive: string): Promise<string> {
  const { size, mtimeMs, ctimeMs } = statSync(archive);
  const { folder } = await cached(
    ["archive", realpathSync(archive), `${size} ${mtimeMs} ${ctimeMs}`],
    async (draft) => {
      await unpack(archive, draft).catch((error) => {
        if (isExplained(error) && !(error instanceof UsageError)) throw error;
        throw new UsageError(`${shortPath(resolve(archive))}: ${error.message}`);
      });
      return [];
    },
  );
  standsFor(folder, resolve(archive));
  const [only, ...others] = pathsIn(folder);
  const isWrapper = only && others.length === 0 && isFolder(only) && basename(only) !== "data";
  return isWrapper ? only : folder;
}

async function unpack(archive: string, folder: string): Promise<void> {
  const zip = await yauzl.openPromise(archive, { decodeStrings: false, autoClose: false });
  try {
    // yauzl holds each file to the size that it declares, so the sum can be trusted.
    for (const [name, entry] of await listFiles(zip)) await extract(zip, entry, name, join(folder, name));
  } finally {
    zip.close();
  }
}

async function listFiles(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MOST.files) throw new UsageError(`it holds over the limit of ${MOST.files} files`);
  const files = new Map<string, Entry>();
  let bytes = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    if (yauzl.validateFileName(name) !== null || (isWindows && name.includes(":")))
      throw new UsageError(`${name} would lie outside the folder that it is unpacked in`);
    if (name.endsWith("/") || name.split("/").includes("__MACOSX")) continue;
    if (((entry.externalFileAttributes >>> 16) & 0o170000) === SYMBOLIC_LINK)
      throw new UsageError(`${name} is a link: unpack the archive yourself`);
    if (entry.isEncrypted()) throw new UsageError(`${name} needs a password: unpack the archive yourself`);
    if (files.has(name)) throw new UsageError(`${name} is in it twice`);
    files.set(name, entry);
    bytes += entry.uncompressedSize;
    if (bytes > MOST.bytes) throw new UsageError(`it would unpack to over the limit of ${MOST.bytes / 2 ** 30} GiB`);
  }
  return files;
}

/** macOS writes UTF-8 and Chinese Windows GBK, and neither says so. A name only labels a case. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const declared = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  const UNICODE_PATH = 0x7075;
  if (extraFields.some(({ id }) => id === UNICODE_PATH)) return declared;
  try {
    return new TextDecoder(isUtf8(fileNameRaw) ? "utf-8" : "gbk", { fatal: true })
      .decode(fileNameRaw)
      .replaceAll("\\", "/");
  } catch {
    return declared;
  }
}

async function extract(zip: ZipFile, entry: Entry, name: string, file: string): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const contents = await zip.openReadStreamPromise(entry);
  let checksum: number | undefined = 0;
  contents.on("data", (chunk) => {
    checksum = zlib.crc32?.(chunk, checksum); // Node has it from 20.15 on.
  });
  await pipeline(contents, createWriteStream(file, { flags: "wx" }));
  if (checksum !== undefined && checksum !== entry.crc32) throw new UsageError(`${name} is damaged`);
}
