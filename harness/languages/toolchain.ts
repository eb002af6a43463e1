import { dirname, join } from "node:path";
import { isFile, isInside, upFrom } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { isPackage, shortPath } from "../system/places.ts";
import { setLanguages } from "./table.ts";

const TOOLCHAIN_FILE = "triekit.yaml";

/**
 * Puts the nearest triekit.yaml to use, and gives its path. It runs commands, so one is passed over that came with
 * other people's files: in a folder that is being `judged`, or in any problem package.
 */
export async function useToolchain(judged: string[] = []): Promise<string | undefined> {
  const above = upFrom(process.cwd());
  const packages = above.filter(isPackage);
  for (const file of above.map((folder) => join(folder, TOOLCHAIN_FILE)).filter(isFile)) {
    if ([...judged, ...packages].some((folder) => isInside(folder, dirname(file)))) {
      notice(`${shortPath(file)} is not read, since it is inside a problem's folder: move it above that folder`);
      continue;
    }
    setLanguages((await import("./user-rows.ts")).readLanguages(file));
    return file;
  }
  return undefined;
}
