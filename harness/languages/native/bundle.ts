// Makes one C or C++ file of a source and the user's own headers. The preprocessor says which includes are in use.

import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import type { Language } from "../../system/language.ts";
import { shortList } from "../../system/text.ts";
import { refuseUtf16 } from "../source-text.ts";
import { BUILT_IN_LANGUAGES, languageOf } from "../table.ts";
import { requireTool, runTool, type ToolResult } from "../tools.ts";
import { includedFiles, KIT_HEADERS, searchedFolders } from "./headers.ts";
import { type Preprocessed, readPreprocessed } from "./include-tree.ts";
import { type Inlining, inline } from "./inline.ts";
import { withHeaderAdvice } from "./messages.ts";
import { STANDARDS } from "./standards.ts";
import { minifySource, tokensOf } from "./tokens.ts";

const NO_PATHS = { CPATH: "", C_INCLUDE_PATH: "", CPLUS_INCLUDE_PATH: "" };
/** Such a macro shows that the user wants another program on the judge. */
const LOCAL_SWITCH = /LOCAL|DEBUG|ONLINE_JUDGE/;

/** A judge has none of the user's flags. So a macro such as LOCAL is not defined here, even if triekit.yaml defines it. */
export async function bundleNative(context: Context, file: string, minify: boolean): Promise<Buffer> {
  const language = languageOf(context, file) as Language;
  const source = realpathSync(file);
  const { tools = [], versionArgs } = BUILT_IN_LANGUAGES.find(({ key }) => key === language.key) ?? {};
  const tool = await requireTool(context, source, tools, versionArgs);
  const job = { language, includes: [], sources: [source] };
  const folders = searchedFolders(job);
  const ownFiles = includedFiles(job).filter(isFile);
  refuseUtf16(context, ownFiles);
  // If the user's code has no __LINE__, then line numbers show only in messages such as that of `assert`.
  const keepsLineNumbers = ownFiles.some((file) => readFileSync(file).includes("__LINE__"));
  const fixedMacros = ["-D__DATE__", "-D__TIME__", "-D__TIMESTAMP__"];
  if (!keepsLineNumbers) fixedMacros.push("-D__LINE__");
  fixedMacros.push(`-D__FILE_NAME__="${basename(source)}"`);
  const ownStandard = language.flags?.findLast((flag) => /^--?std=/.test(flag));
  const { usual, others } = STANDARDS[language.key];
  const standards = ownStandard ? [ownStandard] : [usual, ...others].map((standard) => `-std=${standard}`);

  return context.cleanup.withTempFolder(async (folder) => {
    const preprocessed = join(folder, "main.ii");
    const bundled = join(folder, basename(source));
    const failures: string[] = [];
    for (const standard of standards) {
      const asOnJudge = [standard, "-DONLINE_JUDGE", "-idirafter", KIT_HEADERS];
      const compile = (...args: string[]): Promise<ToolResult> =>
        runTool(context, tool.path, [...asOnJudge, ...args], { cwd: folder, env: NO_PATHS });
      const preprocess = (...args: string[]): Promise<ToolResult> =>
        compile(...args, ...fixedMacros, "-w", "-E", "-dI", "-dD", "-o", preprocessed);
      const read = (file: string): Preprocessed => readPreprocessed(readFileSync(preprocessed, "latin1"), file, folder);

      const listed = await preprocess(...folders.flatMap((one) => ["-I", one]), source);
      if (listed.failed) {
        const error = context.shortenPaths(firstError(listed));
        failures.push(`${context.shortPath(source)} does not build: ${withHeaderAdvice(error, ". ")}`);
        continue;
      }
      const original = read(source);
      const inlining: Inlining = { folders, keepsLineNumbers, inlined: new Map(), ownIncludes: new Map() };
      const text = `${inline(original.tree, inlining).join("\n")}\n`;
      const code = Buffer.from(minify ? minifySource(text, keepsLineNumbers) : text, "latin1");
      writeFileSync(bundled, code);
      const built = await compile(basename(bundled).replace(/^-/, "./-"), "-lm", "-o", "bundled.exe");
      const checked = built.failed ? built : await preprocess(bundled);
      if (checked.failed) {
        failures.push(`the bundle of ${context.shortPath(source)} does not build on its own: ${firstError(checked)}`);
        continue;
      }
      refuseChange(context, original, read(bundled));
      warnOfInactiveIncludes(context, language, inlining);
      warnOfOwnMacros(context, language, text);
      return code;
    }
    throw new UsageError(failures[0]);
  });
}

function firstError({ output }: ToolResult): string {
  const lines = output.split(/\r?\n/);
  const line = lines.find((one) => /error: |undefined reference|Undefined symbols/.test(one)) ?? lines[0];
  // A place in the bundle would not help, because the user does not have that file.
  return line.replace(/^[^/\\]*?:(\d+:\d+|\(\S+\)): (fatal error: |error: )?/, "");
}

function refuseChange(context: Context, { tokens, tree }: Preprocessed, bundle: Preprocessed): void {
  const changed = tokens.find(({ text }, index) => text !== bundle.tokens[index]?.text);
  if (!changed && tokens.length === bundle.tokens.length) return;
  const place = context.shortenPaths(changed ? `${changed.file}:${changed.line}` : `the end of ${tree.file}`);
  throw new UsageError(`the bundle would be a different program: after preprocessing, it differs at ${place}`);
}

/** An include that is meant only for the user's machine, as under `#ifdef LOCAL`, is not active on a judge either. */
function warnOfInactiveIncludes(context: Context, language: Language, { ownIncludes }: Inlining): void {
  const ownMacros = macrosOf(language);
  for (const [place, { name, condition, isActive }] of ownIncludes) {
    const hasOwnMacro = condition.split(/\W+/).some((word) => ownMacros.includes(word));
    const isLocalOnly = hasOwnMacro || LOCAL_SWITCH.test(condition);
    const isDisabled = /^# ?if 0$/.test(condition);
    if (isActive || isLocalOnly || isDisabled) continue;
    const fact = `${context.shortenPaths(place)}: ${name} is not in the bundle, because its #include is not active here`;
    context.warn(`${fact}. If it is active on the judge, the bundle will not build`);
  }
}

function warnOfOwnMacros(context: Context, language: Language, bundle: string): void {
  const words = new Set(tokensOf(bundle));
  const used = macrosOf(language).filter((name) => words.has(name) && !LOCAL_SWITCH.test(name));
  if (used.length > 0)
    context.warn(`the source uses ${shortList(used)}, which triekit.yaml defines and a judge does not`);
}

function macrosOf({ flags = [] }: Language): string[] {
  return flags.join(" ").match(/(?<=(?:^| )-D ?)\w+/g) ?? [];
}
