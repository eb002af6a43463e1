import { writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type BuildFailure,
  type BuildOptions,
  build,
  formatMessages,
  type Metafile,
  type OutputFile,
  transform,
} from "esbuild";
import type { Context } from "../../system/context.ts";
import { CompileError } from "../../system/errors.ts";
import { isFile, isInNodeModules, isInside } from "../../system/files.ts";
import type { BuildJob, BuildOutput } from "../../system/language.ts";
import { kitRoot } from "../../system/paths.ts";
import { SCRIPT } from "../program.ts";
import { CodePageError, readSource, UNREADABLE } from "../source-text.ts";
import { competingFiles, kitResolver, loaderOf, pathsResolver, requireBuiltins } from "./imports.ts";
import { readTsconfig, type Tsconfig } from "./tsconfig.ts";

/** Online judges run old versions of Node. Version 14.8 has the two listed features, except in rare cases. */
const JUDGE_TARGET = {
  platform: "node",
  target: "node14.8",
  supported: { "optional-chain": true, "regexp-unicode-property-escapes": true },
  charset: "utf8",
  logLevel: "silent",
} satisfies BuildOptions;

const BUNDLE_OPTIONS = {
  ...JUDGE_TARGET,
  absWorkingDir: kitRoot,
  outfile: SCRIPT,
  bundle: true,
  inject: ["triekit:import-meta"],
  sourcemap: "linked",
  sourcesContent: false,
  metafile: true,
  write: false,
} satisfies BuildOptions;

/** A comparison with `import.meta.filename` only asks whether the file is the main module. */
const LOADS_AT_RUN_TIME =
  /\b(__dirname|__filename|(?<!=== )import\.meta|createRequire)\b|\b(require|import)\((?!\s*["'][^"']*["']\s*\))/;

interface Bundle {
  options: BuildOptions;
  metafile: Metafile;
  outputFiles: OutputFile[];
  nonUnicodeFiles: string[];
  /** The files that `paths` in tsconfig.json could lead to. */
  searched: string[];
}

/** Bundles TypeScript or JavaScript and its imports into one CommonJS file, with a source map beside it. */
export async function compile(context: Context, { mainSource, folder }: BuildJob): Promise<BuildOutput> {
  const tsconfig = readTsconfig(context, mainSource);
  let bundled: Bundle;
  try {
    bundled = await bundle(context, mainSource, tsconfig);
  } catch (error) {
    if (tsconfig.fault) context.warn(tsconfig.fault);
    const failure = error as BuildFailure;
    if (!failure.errors) throw failure;
    throw await compileErrorOf(context, mainSource, failure);
  }
  const { options, metafile, outputFiles, nonUnicodeFiles, searched } = bundled;
  for (const file of nonUnicodeFiles)
    if (await hasUnreadableCode(file)) throw new CodePageError(context.shortPath(file));
  for (const { path, text } of outputFiles)
    writeFileSync(join(folder, basename(path)), path.endsWith(".map") ? withAbsoluteSources(text) : text);

  const files = Object.keys(metafile.inputs)
    .map((input) => resolve(kitRoot, input))
    .filter(isFile);
  const editableFiles = files.filter((file) => file === mainSource || !isInNodeModules(file));
  // The library throws when it is called wrongly, so a crash is shown at the line that called it.
  const ownFiles = editableFiles.filter((file) => file === mainSource || !isInside(join(kitRoot, "lib"), file));
  return {
    hasUnknownInputs: editableFiles.some((file) => LOADS_AT_RUN_TIME.test(readSource(file).text)),
    inputs: [...files, ...competingFiles(metafile), ...searched, ...tsconfig.inputs],
    notice: ownFiles.some((file) => loaderOf(file) === "ts") ? tsconfig.fault : undefined,
    exports: isEsModule(metafile, mainSource) ? await listExports({ ...options, entryPoints: [mainSource] }) : [],
    ownFiles,
  };
}

async function bundle(context: Context, mainSource: string, { compilerOptions, pathsOf }: Tsconfig): Promise<Bundle> {
  const nonUnicodeFiles: string[] = [];
  const searched: string[] = [];
  const plugins = [kitResolver(context, mainSource, nonUnicodeFiles), pathsResolver(pathsOf, searched)];
  const options = { ...BUNDLE_OPTIONS, tsconfigRaw: JSON.stringify({ compilerOptions }), plugins };
  const result = await build({ ...options, entryPoints: [mainSource], format: "cjs" }).catch(
    (failure: BuildFailure) => {
      if (!failure.errors?.some(({ text }) => text.startsWith("Top-level await"))) throw failure;
      // CommonJS has no top-level await, so such a program becomes the body of an async function.
      return build({
        ...options,
        stdin: { contents: `import ${JSON.stringify(mainSource)};`, resolveDir: dirname(mainSource) },
        format: "esm",
        banner: { js: '"use strict";\n(async () => {' },
        footer: { js: "})();" },
        plugins: [...plugins, requireBuiltins],
      });
    },
  );
  return { options, metafile: result.metafile, outputFiles: result.outputFiles, nonUnicodeFiles, searched };
}

/** esbuild writes the sources' paths from the kit's root, but the map lies in the cache. */
function withAbsoluteSources(sourceMap: string): string {
  const map: { sources: string[] } = JSON.parse(sourceMap);
  const base = pathToFileURL(join(kitRoot, SCRIPT));
  return JSON.stringify({ ...map, sources: map.sources.map((source) => new URL(source, base).href) });
}

async function compileErrorOf(context: Context, source: string, failure: BuildFailure): Promise<CompileError> {
  for (const { location } of failure.errors)
    if (location) location.file = context.shortPath(resolve(kitRoot, location.file));
  const messages = await formatMessages(failure.errors, { kind: "error" });
  return new CompileError(context.shortPath(source), messages.join("").trim());
}

function isEsModule({ inputs }: Metafile, file: string): boolean {
  return Object.entries(inputs).some(([input, { format }]) => resolve(kitRoot, input) === file && format === "esm");
}

/** esbuild lists exports only for output in strict mode. If an imported file breaks that mode, the imports are left out. */
async function listExports(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({ ...options, format: "esm" }).catch(() =>
    build({ ...options, format: "esm", bundle: false }),
  );
  return metafile?.outputs[SCRIPT].exports ?? [];
}

/**
 * Whether the file has unreadable characters outside its comments. esbuild drops the comments. So if we give each such
 * character a different value, its output changes only when one of them is in the code.
 */
async function hasUnreadableCode(file: string): Promise<boolean> {
  const options = { loader: loaderOf(file), minifyWhitespace: true, legalComments: "none" } as const;
  const { text } = readSource(file);
  const numbered = text.replaceAll(UNREADABLE, (_, offset) => `_${offset}`);
  const [one, other] = await Promise.all([text, numbered].map((source) => transform(source, options)));
  return one.code !== other.code;
}

export async function minify(bundle: string): Promise<string> {
  return (await transform(bundle, { ...JUDGE_TARGET, format: "cjs", minify: true })).code;
}
