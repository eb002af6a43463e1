// An ICPC package can define `constants` in problem.yaml, and use them as {{name}} or {{name.variant}} in its sources.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { cached } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { filesOf } from "../../system/files.ts";
import { copyFiles } from "../../system/writing.ts";
import type { Settings } from "./problem-yaml.ts";

export function fillConstants({ constants }: Settings, text: string, encoding: BufferEncoding = "utf8"): string {
  if (!constants) return text;
  return text.replace(/\{\{(\w+)(?:\.(\w+))?\}\}/g, (placeholder, name, variant = "value") => {
    const constant = Object.hasOwn(constants, name) ? constants[name] : undefined;
    const variants = typeof constant === "object" ? (constant as Record<string, unknown> | null) : { value: constant };
    const value = variants?.[variant];
    return value === undefined ? placeholder : Buffer.from(String(value)).toString(encoding);
  });
}

/** Returns a copy of the source with the values filled in, or the source itself if it uses no constant. */
export async function withConstants(context: Context, settings: Settings, source: string): Promise<string> {
  if (!settings.constants) return source;
  const filled = (file: string): string => fillConstants(settings, readFileSync(file, "latin1"), "latin1");
  const files = filesOf(source);
  if (files.every((file) => filled(file) === readFileSync(file, "latin1"))) return source;
  const entry = await cached(context, ["constants", JSON.stringify(settings.constants), ...files], async (folder) => {
    copyFiles(source, join(folder, basename(source)));
    for (const file of filesOf(folder)) writeFileSync(file, filled(file), "latin1");
    return files;
  });
  const copy = join(entry.folder, basename(source));
  context.aliasPath(copy, source);
  return copy;
}
