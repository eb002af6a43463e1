import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { kitRoot } from "../../system/paths.ts";

/** `new` does not write generate.ts. Its template exists so that we can recognise it in folders of format version 1. */
function kitTemplate(name: string): string {
  return join(kitRoot, "harness/problem/templates", `${name}.txt`);
}

function userTemplate(context: Context, name: string): string | undefined {
  return name.startsWith("solution.") ? languageOf(context, name)?.template : undefined;
}

/** The first contents of a new file with this name. They are empty if there is no template. */
export function readTemplate(context: Context, name: string): Buffer {
  const own = userTemplate(context, name);
  if (own && !isFile(own)) {
    const key = `languages.${languageOf(context, name)?.key}.template`;
    throw new UsageError(`triekit.yaml: ${key}: no such file: ${context.shortPath(own)}`);
  }
  const file = own ?? kitTemplate(name);
  return isFile(file) ? readFileSync(file) : Buffer.alloc(0);
}

export function isUntouchedTemplate(context: Context, file: string): boolean {
  const contents = readFileSync(file);
  const templates = [kitTemplate(basename(file)), userTemplate(context, basename(file)) ?? ""].filter(isFile);
  return contents.length === 0 || templates.some((template) => readFileSync(template).equals(contents));
}
