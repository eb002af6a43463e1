// How the imports of a TypeScript or JavaScript program are resolved.
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import type { Context } from "../../system/context.ts";
import { ancestorsOf, isInNodeModules } from "../../system/files.ts";
import { kitRoot } from "../../system/paths.ts";
import { CodePageError, readSource } from "../source-text.ts";

/** CommonJS has no `import.meta`, so this object replaces it. */
export const IMPORT_META = `{
  url: require("url").pathToFileURL(__filename).href,
  filename: __filename,
  dirname: __dirname,
  main: require.main === module,
}`;

const IMPORT_META_MODULE = `
const importMeta = /* @__PURE__ */ (() => (${IMPORT_META}))();
export { importMeta as "import.meta" };`;

export function loaderOf(file: string): "ts" | "js" {
  return extname(file).toLowerCase().endsWith("ts") ? "ts" : "js";
}

/**
 * Lets a program in any folder import the kit's packages. As on a judge, no nearby package.json decides what kind of
 * module the main source is. The files that are not Unicode are added to `nonUnicodeFiles`.
 */
export function kitResolver(context: Context, mainSource: string, nonUnicodeFiles: string[]): Plugin {
  const shim = { path: "import.meta", namespace: "shim", sideEffects: false };
  const require = createRequire(import.meta.url);
  return {
    name: "triekit",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^triekit$/ }, () => ({ path: join(kitRoot, "lib/index.ts"), sideEffects: false }));
      onResolve({ filter: /^triekit\/generate$/ }, () => ({ path: join(kitRoot, "problems/generating.ts") }));
      onResolve({ filter: /^triekit:import-meta$/ }, () => shim);
      onResolve({ filter: /^fast-check$/ }, ({ path }) => ({ path: require.resolve(path), external: true }));
      onResolve({ filter: /./ }, ({ path }) => (path === mainSource ? { path } : undefined));
      onLoad({ filter: /./, namespace: "shim" }, () => ({ contents: IMPORT_META_MODULE }));
      onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        const { text, isUnicode } = readSource(path);
        if (!isUnicode && !/\.[cm]?[jt]s$/i.test(path))
          return { errors: [{ text: new CodePageError(context.shortPath(path)).message }] };
        if (!isUnicode) nonUnicodeFiles.push(path);
        return path === mainSource || !isUnicode ? { contents: text, loader: loaderOf(path) } : undefined;
      });
    },
  };
}

/** Tries the `paths` of tsconfig.json before the usual places. The files that it looks for are added to `searched`. */
export function pathsResolver(pathsOf: (specifier: string) => string[], searched: string[]): Plugin {
  return {
    name: "tsconfig-paths",
    setup(build) {
      build.onResolve({ filter: /^[^.]/ }, async ({ path, importer, kind, resolveDir }) => {
        if (isBuiltin(path) || isAbsolute(path) || isInNodeModules(importer)) return undefined;
        for (const target of pathsOf(path).map((one) => resolve(one))) {
          searched.push(...candidatesFor(target));
          const found = await build.resolve(target, { kind, resolveDir });
          if (found.errors.length === 0 && !found.path.endsWith(".d.ts")) return { path: found.path };
        }
        return undefined;
      });
    },
  };
}

/** An `import` statement is illegal inside a function, so each import of a Node module becomes a `require`. */
export const requireBuiltins: Plugin = {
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

const EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];

/** The files that could take over an import. For example, a new `util.ts` wins over `util.js` for "./util". */
export function competingFiles({ inputs }: Metafile): string[] {
  return Object.entries(inputs).flatMap(([importer, { imports }]) =>
    imports.flatMap(({ path, original = path }) => {
      if (isBuiltin(original) || /^(triekit|fast-check)($|[/:])/.test(original)) return [];
      const folder = dirname(resolve(kitRoot, importer));
      const isPackageName = !original.startsWith(".") && !isAbsolute(original);
      const roots = isPackageName ? ancestorsOf(folder).map((above) => join(above, "node_modules")) : [folder];
      const targets = roots.map((root) => resolve(root, original));
      return targets.filter((target) => target !== resolve(kitRoot, path)).flatMap(candidatesFor);
    }),
  );
}

function candidatesFor(target: string): string[] {
  return [
    target,
    target.replace(/\.([cm]?)js$/, ".$1ts"),
    join(target, "package.json"),
    ...EXTENSIONS.flatMap((extension) => [target + extension, join(target, `index${extension}`)]),
  ];
}
