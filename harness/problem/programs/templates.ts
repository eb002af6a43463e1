import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";

/** `new` does not write generate.ts, but the first release did. Its template exists so that we can recognise those files. */
function kitTemplate(name: string): string {
  return join(kitRoot, "harness/problem/templates", `${name}.txt`);
}

/** The first contents of a new file with this name. They are empty if there is no template. */
export function readTemplate(context: Context, name: string): Buffer {
  const own = name.startsWith("solution.") ? languageOf(context, name)?.template : undefined;
  if (own && !isFile(own)) {
    const key = `languages.${languageOf(context, name)?.key}.template`;
    throw new UsageError(`triekit.yaml: ${key}: no such file: ${context.shortPath(own)}`);
  }
  const file = own ?? kitTemplate(name);
  return isFile(file) ? readFileSync(file) : Buffer.alloc(0);
}

/** Git or an editor may have changed the line ends of a template, so sources are compared by this text. */
export function comparableText(source: string): string {
  return readText(source).replaceAll("\r", "").trim();
}

/** A blank file counts too. The comments do not count, because those of a template may differ between releases. */
export function isUntouchedTemplate(context: Context, file: string): boolean {
  const templates = [kitTemplate(basename(file)), languageOf(context, file)?.template ?? ""].filter(isFile);
  const codeOf = (source: string): string => comparableText(source).replace(/^ *\/\/.*\n/gm, "");
  return comparableText(file) === "" || templates.map(codeOf).includes(codeOf(file));
}
