import { basename, join } from "node:path";
import { isFile, readText } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";

/** The text that a new file of this name starts with, if there is one. */
export function template(name: string): string | undefined {
  const file = join(kitRoot, "harness/problem/templates", `${name}.txt`);
  return isFile(file) ? readText(file) : undefined;
}

export function isUntouchedTemplate(file: string): boolean {
  return template(basename(file)) === readText(file);
}
