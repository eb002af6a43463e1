// Turns TypeScript or JavaScript into one script, with a source map beside it.
import { transform } from "esbuild";
import type { Context } from "../../system/context.ts";
import { isInNodeModules } from "../../system/files.ts";
import type { BuildJob, BuildOutput } from "../../system/language.ts";
import { isInLibrary } from "../../system/paths.ts";
import { writeFileIn } from "../../system/writing.ts";
import { CodePageError, readSource, UNREADABLE } from "../source-text.ts";
import { bundle } from "./bundle.ts";
import { loaderOf } from "./imports.ts";
import { transformStandalone } from "./standalone.ts";
import { readTsconfig } from "./tsconfig.ts";

/** A comparison with `import.meta.filename` only asks whether the file is the main module. */
const LOADS_AT_RUN_TIME =
  /\b(__dirname|__filename|(?<!=== )import\.meta|createRequire)\b|\b(require|import)\((?!\s*["'][^"']*["']\s*\))/;

/** A solution is built as it would be submitted: as it is if it imports only Node's modules, and otherwise as a bundle. */
export async function compile(context: Context, { mainSource, folder, isSubmission }: BuildJob): Promise<BuildOutput> {
  const tsconfig = readTsconfig(context, mainSource);
  const standalone = isSubmission ? await transformStandalone(mainSource, tsconfig) : undefined;
  const script = standalone ?? (await bundle(context, mainSource, tsconfig));
  for (const file of script.nonUnicodeFiles)
    if (await hasUnreadableCode(file)) throw new CodePageError(context.shortPath(file));
  writeFileIn(folder, script.name, script.code);
  writeFileIn(folder, `${script.name}.map`, script.sourceMap);

  const editableFiles = script.files.filter((file) => file === mainSource || !isInNodeModules(file));
  // The library throws when it is called wrongly, so a crash is shown at the line that called it.
  const ownFiles = editableFiles.filter((file) => file === mainSource || !isInLibrary(file));
  return {
    script: script.name,
    hasUnknownInputs: editableFiles.some((file) => LOADS_AT_RUN_TIME.test(readSource(file).text)),
    inputs: [...script.files, ...script.searched, ...tsconfig.inputs],
    notice: ownFiles.some((file) => loaderOf(file) === "ts") ? tsconfig.fault : undefined,
    exports: isSubmission ? undefined : await script.listExports?.(),
    ownFiles,
  };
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
