import { writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, extname, join, resolve } from "node:path";
import { type BuildFailure, type BuildOptions, build, formatMessages, type Plugin, transform } from "esbuild";
import { CompileError } from "../system/errors.ts";
import { isFile, isInside } from "../system/files.ts";
import { kitRoot, shortPath } from "../system/places.ts";
import { readSource, readText, UNREADABLE } from "../system/text.ts";
import { notUnicode } from "./encoding.ts";
import { type Job, SCRIPT, writeNotes } from "./language.ts";

/** Judges keep old versions of Node. That one has both of these features, but for corner cases. */
const FOR_JUDGES = {
  platform: "node",
  target: "node14.8",
  supported: { "optional-chain": true, "regexp-unicode-property-escapes": true },
  charset: "utf8",
  logLevel: "silent",
} satisfies BuildOptions;

/** What CommonJS has in the place of `import.meta`. */
const IMPORT_META = `
const importMeta = /* @__PURE__ */ (() => ({
  url: require("url").pathToFileURL(__filename).href,
  filename: __filename,
  dirname: __dirname,
  main: require.main === module,
}))();
export { importMeta as "import.meta" };`;

/** Bundles TypeScript or JavaScript, with all that it imports, into one CommonJS file with a source map beside it. */
export async function compileScript({ entry, folder }: Job): Promise<string[]> {
  const codePaged: string[] = [];
  const options = {
    ...FOR_JUDGES,
    absWorkingDir: kitRoot,
    outfile: SCRIPT,
    bundle: true,
    tsconfigRaw: {},
    inject: ["triekit:import-meta"],
    sourcemap: "external",
    sourcesContent: false,
    metafile: true,
    write: false,
    plugins: [resolveAsJudgesDo(entry, codePaged)],
  } satisfies BuildOptions;

  const { outputFiles, metafile } = await build({ ...options, entryPoints: [entry], format: "cjs" })
    .catch((failure: BuildFailure) => {
      if (!failure.errors?.some(({ text }) => text.startsWith("Top-level await"))) throw failure;
      // CommonJS has no top-level await, so such a program becomes the body of a function.
      return build({
        ...options,
        stdin: { contents: `import ${JSON.stringify(entry)};`, resolveDir: dirname(entry) },
        format: "esm",
        banner: { js: '"use strict";\n(async () => {' },
        footer: { js: "})();" },
        plugins: [...options.plugins, requireBuiltins],
      });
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

  for (const file of codePaged) if (await isUnreadableInCode(file)) throw notUnicode(file);
  for (const { path, contents } of outputFiles) writeFileSync(join(folder, basename(path)), contents);
  const inputs = Object.keys(metafile.inputs)
    .map((input) => resolve(kitRoot, input))
    .filter(isFile);

  // esbuild lists the exports only of a module.
  const asModule = /\bexport\b/.test(readText(entry))
    ? await build({ ...options, entryPoints: [entry], format: "esm" })
    : undefined;
  writeNotes(folder, {
    exports: asModule?.metafile.outputs[SCRIPT].exports,
    ownFiles: inputs.filter(
      (input) => input === entry || !(isInside(join(kitRoot, "lib"), input) || input.includes("node_modules")),
    ),
  });
  return inputs;
}

/** esbuild drops the comments. It also works out `"a" === "a"`, so it must give the same if all such characters differ. */
async function isUnreadableInCode(file: string): Promise<boolean> {
  const options = { loader: loaderOf(file), minifyWhitespace: true, legalComments: "none" } as const;
  const { text } = readSource(file);
  const numbered = text.replaceAll(UNREADABLE, (_, offset) => `_${offset}`);
  const [one, other] = await Promise.all([text, numbered].map((source) => transform(source, options)));
  return one.code !== other.code;
}

export async function minify(bundle: string): Promise<string> {
  return (await transform(bundle, { ...FOR_JUDGES, format: "cjs", minify: true })).code;
}

function loaderOf(file: string): "ts" | "js" {
  return extname(file).toLowerCase().endsWith("ts") ? "ts" : "js";
}

/**
 * The kit's packages can be imported from anywhere, and no package.json nearby decides what kind of module the entry is.
 * The files that are not Unicode are listed in `codePaged`.
 */
function resolveAsJudgesDo(entry: string, codePaged: string[]): Plugin {
  return {
    name: "triekit",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^triekit$/ }, () => ({ path: join(kitRoot, "lib/index.ts"), sideEffects: false }));
      onResolve({ filter: /^triekit\/generate$/ }, () => ({ path: join(kitRoot, "problems/generating.ts") }));
      onResolve({ filter: /^triekit:import-meta$/ }, () => ({
        path: "import.meta",
        namespace: "shim",
        sideEffects: false,
      }));
      onResolve({ filter: /^fast-check$/ }, ({ path }) => ({
        path: createRequire(import.meta.url).resolve(path),
        external: true,
      }));
      onResolve({ filter: /./ }, ({ path }) => (path === entry ? { path } : undefined));
      onLoad({ filter: /./, namespace: "shim" }, () => ({ contents: IMPORT_META }));
      onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        const { text, isUnicode } = readSource(path);
        if (!isUnicode && !/\.[cm]?[jt]s$/i.test(path)) return { errors: [{ text: notUnicode(path).message }] };
        if (!isUnicode) codePaged.push(path);
        return path === entry || !isUnicode ? { contents: text, loader: loaderOf(path) } : undefined;
      });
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
