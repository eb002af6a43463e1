// Reads the nearest tsconfig.json as tsx does, but only the options that change what a program means.
import { dirname, join } from "node:path";
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigJson } from "get-tsconfig";
import type { Context } from "../../system/context.ts";
import { firstLine } from "../../system/errors.ts";
import { ancestorsOf, isFile, isInNodeModules } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { loaderOf } from "./imports.ts";

export interface Tsconfig {
  /** An option such as `strict` is left out, because it could only refuse a program that a judge would run. */
  compilerOptions: Pick<TsConfigJson.CompilerOptions, "target" | "useDefineForClassFields" | "experimentalDecorators">;
  /** The paths that `paths` and `baseUrl` give for an import. */
  pathsOf(specifier: string): string[];
  /** The files that were read or looked for. */
  inputs: string[];
  /** Says why the file is not used. */
  fault?: string;
}

const NO_TSCONFIG: Tsconfig = { compilerOptions: {}, pathsOf: () => [], inputs: [] };

export function readTsconfig(context: Context, source: string): Tsconfig {
  // The sources of an installed kit are not the project's own.
  if (isInNodeModules(source)) return NO_TSCONFIG;
  const candidates = ancestorsOf(dirname(source)).map((folder) => join(folder, "tsconfig.json"));
  const path = candidates.find(isFile);
  if (!path) return { ...NO_TSCONFIG, inputs: candidates };

  const searched = candidates.slice(0, candidates.indexOf(path) + 1);
  const files = new ConfigFiles();
  try {
    const found = { path, config: parseTsconfig(path, files) };
    const { target, useDefineForClassFields, experimentalDecorators } = found.config.compilerOptions ?? {};
    // A JavaScript source is seldom in `include`, but the TypeScript that it imports may be.
    const isIncluded = loaderOf(source) === "js" || createFilesMatcher(found)(source) !== undefined;
    return {
      compilerOptions: isIncluded ? { target, useDefineForClassFields, experimentalDecorators } : {},
      pathsOf: createPathsMatcher(found) ?? NO_TSCONFIG.pathsOf,
      inputs: [...searched, ...files.paths],
    };
  } catch (error) {
    const fault = `${context.shortPath(path)} is not used: ${context.shortenPaths(firstLine(error as Error))}`;
    return { ...NO_TSCONFIG, inputs: [...searched, ...files.paths], fault };
  }
}

/**
 * get-tsconfig asks its cache before each use of a file, with a key such as "existsSync:PATH". That tells us the files
 * behind `extends`, and lets us decode a file that an editor has saved with a byte-order mark.
 */
class ConfigFiles extends Map<string, string> {
  readonly paths = new Set<string>();

  override get(key: string): string | undefined {
    const [, call, path] = key.match(/^(existsSync|readFileSync):(.*?)(:utf8)?$/s) ?? [];
    if (path) this.paths.add(path);
    return call === "readFileSync" && isFile(path) ? readText(path) : super.get(key);
  }
}
