import { writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { type BuildFailure, type BuildOptions, build, formatMessages, type Plugin } from "esbuild";
import { CompileError } from "../system/errors.ts";
import { isFile, readText } from "../system/files.ts";
import { kitRoot, shortPath } from "../system/places.ts";
import { type Job, SCRIPT } from "./job.ts";

const IMPORT_META =
  'var importMeta = { url: require("url").pathToFileURL(__filename).href, filename: __filename, ' +
  "dirname: __dirname, main: require.main === module };\n";

/** Bundles TypeScript or JavaScript, with all that it imports, into one CommonJS file. */
export async function compileScript({ entry, folder }: Job): Promise<string[]> {
  const options = {
    absWorkingDir: kitRoot,
    bundle: true,
    platform: "node",
    target: "node14.8", // Judges keep old versions of Node.
    supported: { "optional-chain": true, "regexp-unicode-property-escapes": true }, // It has both, but for corner cases.
    charset: "utf8",
    tsconfigRaw: {},
    define: { "import.meta": "importMeta" },
    metafile: true,
    write: false,
    logLevel: "silent",
    plugins: [resolveAsJudgesDo(entry)],
  } satisfies BuildOptions;

  let awaits = false;
  const result = await build({ ...options, entryPoints: [entry], format: "cjs" })
    .catch((failure: BuildFailure) => {
      awaits = failure.errors?.some(({ text }) => text.startsWith("Top-level await"));
      if (!awaits) throw failure;
      const stdin = { contents: `import ${JSON.stringify(entry)};`, resolveDir: dirname(entry) };
      return build({ ...options, stdin, format: "esm", plugins: [...options.plugins, requireBuiltins] });
    })
    .catch(async (failure: BuildFailure) => {
      if (!failure.errors) throw failure;
      for (const { location } of failure.errors)
        if (location) location.file = shortPath(resolve(kitRoot, location.file));
      throw new CompileError(
        shortPath(entry),
        (await formatMessages(failure.errors, { kind: "error" })).join("").trim(),
      );
    });

  let code = result.outputFiles[0].text
    .replace(/^#!.*\n/, "")
    .split(/^(?=\/\/ )/m)
    .map(compactLibrary)
    .join("");
  // CommonJS has no top-level await, so such a program becomes the body of a function.
  if (awaits) code = `"use strict";\n(async () => {\n${code}})();\n`;
  if (/\bimportMeta\b/.test(code)) code = code.replace(/^("use strict";\n)?/, (start) => start + IMPORT_META);
  writeFileSync(join(folder, SCRIPT), code);
  return Object.keys(result.metafile.inputs)
    .map((input) => resolve(kitRoot, input))
    .filter(isFile);
}

/** esbuild heads each file's code with its path. Ours gives up doc comments, spaces and semicolons, to stay under 32 KiB. */
function compactLibrary(section: string): string {
  if (!section.startsWith("// lib/")) return section;
  return section
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "")
    .replace(/ \/\* (\w+) \*\//g, "/*$1*/")
    .replace(/(?<=\S);(?=\n *[\w}])/g, "")
    .replace(/^ +/gm, (indent) => "\t".repeat(indent.length / 2));
}

/** The kit's packages can be imported from anywhere, and no package.json nearby decides what kind of module the entry is. */
function resolveAsJudgesDo(entry: string): Plugin {
  return {
    name: "triekit",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^triekit$/ }, () => ({ path: join(kitRoot, "lib/index.ts") }));
      onResolve({ filter: /^triekit\/generate$/ }, () => ({ path: join(kitRoot, "problems/generating.ts") }));
      onResolve({ filter: /^fast-check$/ }, ({ path }) => ({
        path: createRequire(import.meta.url).resolve(path),
        external: true,
      }));
      onResolve({ filter: /./ }, ({ path }) => (path === entry ? { path } : undefined));
      onLoad({ filter: /./, namespace: "file" }, ({ path }) =>
        path === entry ? { contents: readText(path), loader: extname(path).endsWith("ts") ? "ts" : "js" } : undefined,
      );
    },
  };
}

/** An `import` statement cannot stand inside a function, so each import of Node's own modules becomes a `require`. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "import-statement" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};
