// A source that imports only Node's modules can be submitted as it is, so it must run as it does under Node or tsx. Its
// bundle would not: that has `var` for each `let` and `const` at the top level, and it is never strict.
import { isBuiltin } from "node:module";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build, type Format, type TransformOptions, transform } from "esbuild";
import { MODULE_SCRIPT, SCRIPT } from "../program.ts";
import { readSource } from "../source-text.ts";
import { IMPORT_META, loaderOf } from "./imports.ts";
import type { Script } from "./script.ts";
import type { Tsconfig } from "./tsconfig.ts";

interface Syntax {
  imports: string[];
  /** Whether it has `import`, `export`, `import.meta` or a top-level `await`. */
  isEsModule: boolean;
  hasTopLevelAwait: boolean;
}

type SharedOptions = Pick<BuildOptions, "platform" | "target" | "charset" | "logLevel" | "tsconfigRaw">;

/** For `require("./steps/" + name)`, esbuild bundles every file that could match. It lists no import for it. */
const COMPUTED_IMPORT = /\b(require|import)\(\s*(["']\.\.?\/[^"'\n]*["']\s*\+|`\.\.?\/[^`]*\$\{)/;

/** Returns undefined if the source needs a bundle, or has an error. The bundler then reports that error. */
export async function transformStandalone(source: string, { compilerOptions }: Tsconfig): Promise<Script | undefined> {
  const { text, isUnicode } = readSource(source);
  if (COMPUTED_IMPORT.test(text)) return undefined;
  const loader = loaderOf(source);
  const options: SharedOptions = {
    platform: "node",
    // tsx lowers the syntax that this Node lacks, but nothing does that for JavaScript.
    target: loader === "ts" ? `node${process.versions.node}` : "esnext",
    charset: "utf8",
    logLevel: "silent",
    tsconfigRaw: JSON.stringify({ compilerOptions }),
  };
  const parse = (format: Format): Promise<Syntax> =>
    syntaxOf({ ...options, format, stdin: { contents: text, loader } });
  // CommonJS takes all that a script may have, and an ES module takes a top-level await.
  const syntax = await parse("cjs").catch(() => parse("esm").catch(() => undefined));
  if (!syntax?.imports.every(isBuiltin)) return undefined;

  const name = runsAsEsModule(source, syntax) ? MODULE_SCRIPT : SCRIPT;
  const conversion = name === SCRIPT && loader === "ts" && syntax.isEsModule ? toCommonJs(text) : {};
  const sourcefile = pathToFileURL(source).href;
  const { code, map } = await transform(text, {
    ...options,
    ...conversion,
    loader,
    sourcemap: true,
    sourcesContent: false,
  });
  return {
    name,
    code: `${code}//# sourceMappingURL=${name}.map\n`,
    sourceMap: JSON.stringify({ ...JSON.parse(map), sources: [sourcefile] }),
    files: [source],
    nonUnicodeFiles: isUnicode ? [] : [source],
    searched: [],
  };
}

async function syntaxOf(options: BuildOptions): Promise<Syntax> {
  const { metafile } = await build({ ...options, metafile: true, write: false });
  const [input] = Object.values(metafile.inputs);
  const [output] = Object.values(metafile.outputs);
  return {
    imports: output.imports.map(({ path }) => path),
    isEsModule: input.format === "esm",
    hasTopLevelAwait: options.format === "esm",
  };
}

/** These are the rules of Node for JavaScript, and of tsx for TypeScript, where no package.json has a `type`. */
function runsAsEsModule(source: string, { isEsModule, hasTopLevelAwait }: Syntax): boolean {
  const extension = extname(source).toLowerCase();
  if (extension === ".js") return isEsModule;
  if (extension === ".ts") return hasTopLevelAwait;
  return extension === ".mjs" || extension === ".mts" || (extension === ".cts" && hasTopLevelAwait);
}

/** TypeScript with `import` stays strict in CommonJS, and it may use both `require` and `import.meta`. */
function toCommonJs(text: string): TransformOptions {
  const strict = '"use strict";';
  if (!/\bimport\s*\.\s*meta\b/.test(text)) return { format: "cjs", banner: strict };
  const banner = `${strict} const __importMeta = ${IMPORT_META};`;
  return { format: "cjs", banner, define: { "import.meta": "__importMeta" } };
}
