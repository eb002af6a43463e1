// Stores a failing input as a new case. A file that exists is never overwritten, since the user may have edited it.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathsIn, stemOf } from "../../system/files.ts";
import type { Claim } from "../inventory/claim.ts";
import { SAVED_MARK, SAVED_PREFIX } from "../inventory/names.ts";

/** Returns the path of the new input. The name is a hash of the input, so saving the same case again adds nothing. */
export function saveInFolder(folder: string, input: Buffer, answer: Buffer): string {
  const digest = createHash("sha256").update(input).digest("hex");
  const name = `${SAVED_PREFIX}${digest.slice(0, 8)}`;
  return save((number) => join(folder, number === 1 ? name : `${name}-${number}`), input, answer);
}

/** A name such as a_1.in would tell the kit that the unnamed cases are not for a.cpp. So a_saved1.in is used beside them. */
export function saveForSource({ source, shares }: Claim, input: Buffer, answer: Buffer): string {
  const mark = shares.some(({ unnamed }) => unnamed.length > 0) ? SAVED_MARK : "_";
  return save((number) => join(shares[0].inventory.folder, `${stemOf(source)}${mark}${number}`), input, answer);
}

/** Takes the first stem that no file has yet, or that already holds this case. */
function save(stemOfNumber: (number: number) => string, input: Buffer, answer: Buffer): string {
  const folder = dirname(stemOfNumber(1));
  mkdirSync(folder, { recursive: true });
  const paths = pathsIn(folder);
  for (let number = 1; ; number++) {
    const stem = stemOfNumber(number);
    const files = new Map(Object.entries({ [`${stem}.ans`]: answer, [`${stem}.in`]: input }));
    const hasStem = (path: string): boolean => path.toLowerCase().startsWith(`${stem.toLowerCase()}.`);
    const isInTheWay = (path: string): boolean => hasStem(path) && !files.get(path)?.equals(readFileSync(path));
    if (paths.some(isInTheWay)) continue;
    for (const [file, bytes] of files) if (!existsSync(file)) writeFileSync(file, bytes, { flag: "wx" });
    return `${stem}.in`;
  }
}
