import { dirname, join } from "node:path";
import type { Context } from "../system/context.ts";
import { ancestorsOf, isFile, isInside } from "../system/files.ts";
import { isPackage } from "../system/paths.ts";

/**
 * Returns a context that has the settings of the nearest triekit.yaml. That file can run commands, so one that may have
 * come with other people's files is skipped: one in a folder that is being judged, or in any problem package.
 */
export async function withUserConfig(context: Context, judgedFolders: string[] = []): Promise<Context> {
  const folders = ancestorsOf(process.cwd());
  const untrusted = [...judgedFolders, ...folders.filter(isPackage)];
  for (const file of folders.map((folder) => join(folder, "triekit.yaml")).filter(isFile)) {
    if (!untrusted.some((folder) => isInside(folder, dirname(file))))
      return { ...context, ...(await import("./user-languages.ts")).readUserConfig(context, file) };
    const name = context.shortPath(file);
    context.warn(`${name} is not read, since it is inside a problem's folder: move it above that folder`);
  }
  return context;
}
