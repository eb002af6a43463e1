import { dirname } from "node:path";
import picomatch from "picomatch";
import type { Context } from "../../system/context.ts";
import { relativeName } from "../../system/files.ts";

/** The globs of `exclude` start at the folder of triekit.yaml. One that matches a folder also matches all that is in it. */
export function isExcluded(context: Context, path: string): boolean {
  const { userConfig } = context;
  if (!userConfig?.exclude.length) return false;
  const matches = context.once("exclude", () => {
    const globs = userConfig.exclude.map((glob) => glob.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
    return picomatch(
      globs.flatMap((glob) => [glob, `${glob}/**`]),
      { dot: true },
    );
  });
  return matches(relativeName(dirname(userConfig.file), path));
}
