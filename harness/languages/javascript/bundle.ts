// Bundles TypeScript or JavaScript and its imports into one CommonJS file.
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildFailure, type BuildOptions, type BuildResult, build, formatMessages, type Metafile } from "esbuild";
import type { Context } from "../../system/context.ts";
import { CompileError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { kitRoot } from "../../system/paths.ts";
import { SCRIPT } from "../program.ts";
import { competingFiles, kitResolver, pathsResolver, requireBuiltins } from "./imports.ts";
import type { Script } from "./script.ts";
import type { Tsconfig } from "./tsconfig.ts";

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

type Options = BuildOptions & typeof BUNDLE_OPTIONS;

export async function bundle(context: Context, mainSource: string, tsconfig: Tsconfig): Promise<Script> {
  const { compilerOptions, pathsOf, fault } = tsconfig;
  const nonUnicodeFiles: string[] = [];
  const searched: string[] = [];
  const plugins = [kitResolver(context, mainSource, nonUnicodeFiles), pathsResolver(pathsOf, searched)];
  const options = { ...BUNDLE_OPTIONS, tsconfigRaw: JSON.stringify({ compilerOptions }), plugins };
  const { metafile, outputFiles } = await buildCommonJs(options, mainSource).catch(async (failure: BuildFailure) => {
    if (fault) context.warn(fault);
    throw failure.errors ? await compileErrorOf(context, mainSource, failure) : failure;
  });
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  const inputs = Object.keys(metafile.inputs).map((input) => resolve(kitRoot, input));
  return {
    name: SCRIPT,
    code: textOf(SCRIPT),
    sourceMap: withAbsoluteSources(textOf(`${SCRIPT}.map`)),
    files: inputs.filter(isFile),
    nonUnicodeFiles,
    searched: [...competingFiles(metafile), ...searched],
    listExports: async () =>
      isEsModule(metafile, mainSource) ? listExports({ ...options, entryPoints: [mainSource] }) : [],
  };
}

function buildCommonJs(options: Options, mainSource: string): Promise<BuildResult<Options>> {
  return build<Options>({ ...options, entryPoints: [mainSource], format: "cjs" }).catch((failure: BuildFailure) => {
    if (!failure.errors?.some(({ text }) => text.startsWith("Top-level await"))) throw failure;
    // CommonJS has no top-level await, so such a program becomes the body of an async function.
    return build<Options>({
      ...options,
      stdin: { contents: `import ${JSON.stringify(mainSource)};`, resolveDir: dirname(mainSource) },
      format: "esm",
      banner: { js: '"use strict";\n(async () => {' },
      footer: { js: "})();" },
      plugins: [...(options.plugins ?? []), requireBuiltins],
    });
  });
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

/** esbuild shortens more when it bundles, although no import is left to follow. */
export async function minify(contents: string): Promise<string> {
  const options = { ...JUDGE_TARGET, format: "cjs", minify: true, bundle: true, write: false } as const;
  const { outputFiles } = await build({ ...options, stdin: { contents }, external: ["*"], tsconfigRaw: "{}" });
  return outputFiles[0].text;
}
