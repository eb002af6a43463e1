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
  // Notepad adds .txt to a name.
  const names = ["triekit.yml", "triekit.yaml.txt", "triekit.yaml"];
  const candidates = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  for (const file of candidates.filter(isFile)) {
    const name = context.shortPath(file);
    if (!file.endsWith(".yaml")) {
      context.warn(`${name} is not read, since its name is not exactly triekit.yaml`);
      continue;
    }
    if (untrusted.some((folder) => isInside(folder, dirname(file)))) {
      context.warn(`${name} is not read, since it is inside a problem's folder: move it above that folder`);
      continue;
    }
    const { readUserConfig } = await import("./user-languages.ts");
    return { ...context, ...readUserConfig(context, file) };
  }
  return context;
}
