// Turns the bundle of a TypeScript or JavaScript program into the one file that a user submits.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context } from "../../../system/context.ts";
import { isFile } from "../../../system/files.ts";
import { type BuiltProgram, SCRIPT } from "../../program.ts";
import { minify } from "../bundle.ts";
import { warnOfNewBuiltIns } from "./new-built-ins.ts";
import { withoutPrivatePaths } from "./paths.ts";

const PARAMETERS = "exports, require, module, __filename, __dirname";

/** The bundle's code is the body of `__main`, and this calls it. */
const START = `
// In an ES module, as on Deno, there is no require, and all code is strict. eval gives a copy that is not.
if (typeof module === "object") {
  __main.call(exports, ${PARAMETERS});
} else {
  const file = process.argv[1];
  const load = process.getBuiltinModule("module").createRequire(file);
  const self = { exports: {} };
  load.main = self;
  (0, eval)(\`(\${__main})\`).call(self.exports, self.exports, load, self, file, load("path").dirname(file));
}`;

export async function prepareSubmission(context: Context, program: BuiltProgram, minifies: boolean): Promise<string> {
  const script = readFileSync(join(program.build.folder, SCRIPT), "utf8").replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  await warnOfNewBuiltIns(context, program, script);

  const [hashbang = ""] = script.match(/^#!.*\n/) ?? [];
  const files = program.build.inputs.filter(isFile);
  const code = withoutPrivatePaths(
    withoutLibraryComments(script.slice(hashbang.length)),
    files,
    dirname(program.source),
  );
  const [body, start] = minifies ? await Promise.all([minify(code), minify(START)]) : [code, START];
  return `${hashbang}function __main(${PARAMETERS}) {\n${body}}\n${start}`.trimEnd();
}

/** esbuild keeps the comments of class members. Those of the library would take a tenth of the 64 KB that judges allow. */
function withoutLibraryComments(code: string): string {
  const sections = code.split(/^(?=\/\/ )/m);
  const withoutComments = (section: string): string => section.replace(/^ +\/\*\*[\s\S]*?\*\/\n/gm, "");
  return sections.map((section) => (section.startsWith("// lib/") ? withoutComments(section) : section)).join("");
}
