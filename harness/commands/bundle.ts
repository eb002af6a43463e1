import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { SCRIPT } from "../languages/language.ts";
import { isScript, languageOf } from "../languages/table.ts";
import { print } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";
import { sourceNamed } from "./solve.ts";

export async function bundle(name: string, { minify = false }): Promise<void> {
  const source = await sourceNamed(name);
  if (!isScript(languageOf(source)))
    throw new UsageError(`expected TypeScript or JavaScript, found ${shortPath(source)}`);
  const code = readFileSync(join((await build(source)).artifact.folder, SCRIPT), "utf8");
  print((minify ? await (await import("../languages/script.ts")).minify(code) : code).trimEnd());
}
