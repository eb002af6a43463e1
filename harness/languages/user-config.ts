import { dirname, join } from "node:path";
import type { Context } from "../system/context.ts";
import { ancestorsOf, isFile, isInside } from "../system/files.ts";
import { isPackage } from "../system/paths.ts";

/**
 * Finds the nearest triekit.yaml. That file can run commands, so one that may have come with other people's files is
 * skipped: one in a folder that is being judged, or in any problem package.
 */
export function findUserConfig(context: Context, judgedFolders: string[] = []): string | undefined {
  const folders = ancestorsOf(process.cwd());
  const untrusted = [...judgedFolders, ...folders.filter(isPackage)];
  for (const file of folders.map((folder) => join(folder, "triekit.yaml")).filter(isFile)) {
    if (!untrusted.some((folder) => isInside(folder, dirname(file)))) return file;
    context.warn(
      `${context.shortPath(file)} is not read, since it is inside a problem's folder: move it above that folder`,
    );
  }
  return undefined;
}

/** Returns a context that has the languages of the user's triekit.yaml. */
export async function withUserConfig(context: Context, judgedFolders?: string[]): Promise<Context> {
  const file = findUserConfig(context, judgedFolders);
  if (!file) return context;
  return { ...context, languages: (await import("./user-languages.ts")).readLanguages(context, file) };
}
