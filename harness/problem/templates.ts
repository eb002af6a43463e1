import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { languageOf } from "../languages/table.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { kitRoot, shortPath } from "../system/places.ts";

/** generate.ts is among them only to be recognised: folders that are stored have it, and `new` writes none. */
function ourTemplate(name: string): string {
  return join(kitRoot, "harness/problem/templates", `${name}.txt`);
}

function userTemplate(name: string): string | undefined {
  return name.startsWith("solution.") ? languageOf(name)?.template : undefined;
}

/** What a new file of this name starts with, if there is anything. */
export function template(name: string): Buffer | undefined {
  const own = userTemplate(name);
  if (own && !isFile(own))
    throw new UsageError(`triekit.yaml: languages.${languageOf(name)?.key}.template: no such file: ${shortPath(own)}`);
  const file = own ?? ourTemplate(name);
  return isFile(file) ? readFileSync(file) : undefined;
}

export function isUntouchedTemplate(file: string): boolean {
  const contents = readFileSync(file);
  const templates = [ourTemplate(basename(file)), userTemplate(basename(file))];
  return (
    contents.length === 0 ||
    templates.some((source) => source && isFile(source) && readFileSync(source).equals(contents))
  );
}
