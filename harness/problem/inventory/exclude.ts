import { dirname } from "node:path";
import picomatch, { type PicomatchOptions } from "picomatch";
import type { Context } from "../../system/context.ts";
import { relativeName } from "../../system/files.ts";

/** The globs of `exclude` start at the folder of triekit.yaml. */
export function isExcluded(context: Context, path: string): boolean {
  const { userConfig } = context;
  if (!userConfig?.exclude.length) return false;
  const matches = context.once("exclude", () => {
    const globs = userConfig.exclude.map((glob) => glob.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
    return globMatcher(globs, { dot: true });
  });
  return matches(relativeName(dirname(userConfig.file), path));
}

/** A glob that matches a folder also matches all that is in it. */
export function globMatcher(globs: string[], options?: PicomatchOptions): (path: string) => boolean {
  const withContents = globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]);
  return picomatch(withContents, options);
}
