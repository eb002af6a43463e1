// The `constants` of an ICPC package's problem.yaml stand in its programs and flags as {{name}} or {{name.variant}}.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { cached } from "../languages/cache.ts";
import { filesOf } from "../system/files.ts";
import { standsFor } from "../system/places.ts";
import type { Settings } from "./settings.ts";

export function fillConstants({ constants }: Settings, text: string, encoding: BufferEncoding = "utf8"): string {
  if (!constants) return text;
  return text.replace(/\{\{(\w+)(?:\.(\w+))?\}\}/g, (whole, name, variant = "value") => {
    const constant = Object.hasOwn(constants, name) ? constants[name] : undefined;
    const value = (typeof constant === "object" ? (constant as Record<string, unknown>) : { value: constant })?.[
      variant
    ];
    return value === undefined ? whole : Buffer.from(String(value)).toString(encoding);
  });
}

/** The source itself if it has no constant in it, or else a copy with their values. */
export async function withConstants(settings: Settings, source: string): Promise<string> {
  if (!settings.constants) return source;
  const filled = (file: string): string => fillConstants(settings, readFileSync(file, "latin1"), "latin1");
  const files = filesOf(source);
  if (files.every((file) => filled(file) === readFileSync(file, "latin1"))) return source;
  const { folder } = await cached(["constants", JSON.stringify(settings.constants), ...files], async (draft) => {
    const copy = join(draft, basename(source));
    cpSync(source, copy, { recursive: true, dereference: true });
    for (const file of filesOf(copy)) writeFileSync(file, filled(file), "latin1");
    return files;
  });
  standsFor(join(folder, basename(source)), source);
  return join(folder, basename(source));
}
