// Makes one C or C++ file of a source and the user's own headers. The preprocessor says which includes are in use.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Context } from "../../system/context.ts";
import { UnsupportedError, UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import type { Language } from "../../system/language.ts";
import { refuseUtf16 } from "../source-text.ts";
import { BUILT_IN_LANGUAGES } from "../table.ts";
import { findWorkingTool, runTool, type ToolResult } from "../tools.ts";
import { includedFiles, KIT_HEADERS, placesOfHeader, searchedFolders } from "./headers.ts";
import { type IncludeTree, readIncludeTree } from "./include-tree.ts";
import { STANDARDS } from "./standards.ts";

const DIRECTIVE = /#\s*include\s*("[^"]*"|<[^>]*>|\w+(\(.*\))?)/;
const NO_PATHS = { CPATH: "", C_INCLUDE_PATH: "", CPLUS_INCLUDE_PATH: "" };

/** A judge has none of the user's flags. So a macro such as LOCAL is not defined here, even if triekit.yaml defines it. */
export async function bundleNative(context: Context, language: Language, source: string): Promise<Buffer> {
  const { tools = [], versionArgs } = BUILT_IN_LANGUAGES.find(({ key }) => key === language.key) ?? {};
  const tool = await findWorkingTool(context, tools, versionArgs);
  if (!tool)
    throw new UnsupportedError(
      `${context.shortPath(source)} needs ${tools[0]}, which is not on the PATH or does not work`,
    );
  const job = { language, includes: [], sources: [source] };
  const folders = searchedFolders(job);
  refuseUtf16(context, includedFiles(job));
  const ownStandard = language.flags?.findLast((flag) => /^--?std=/.test(flag));
  const { usual, others } = STANDARDS[language.key];
  const standards = ownStandard ? [ownStandard] : [usual, ...others].map((standard) => `-std=${standard}`);

  return context.cleanup.withTempFolder(async (folder) => {
    const [preprocessed, bundled] = ["main.ii", basename(source)].map((name) => join(folder, name));
    const failures: string[] = [];
    for (const standard of standards) {
      const compile = (...args: string[]): Promise<ToolResult> =>
        runTool(context, tool.path, [standard, "-DONLINE_JUDGE", "-idirafter", KIT_HEADERS, ...args], {
          cwd: folder,
          env: NO_PATHS,
        });
      const listed = await compile(
        ...folders.flatMap((one) => ["-I", one]),
        "-E",
        "-dI",
        "-dD",
        source,
        "-o",
        preprocessed,
      );
      if (listed.failed) {
        failures.push(`${context.shortPath(source)} does not build: ${context.shortenPaths(firstError(listed))}`);
        continue;
      }
      const tree = readIncludeTree(readFileSync(preprocessed, "latin1"), source, folder);
      const code = Buffer.from(`${inline(tree, folders, new Set()).join("\n")}\n`, "latin1");
      writeFileSync(bundled, code);
      const built = await compile(basename(bundled).replace(/^-/, "./-"), "-lm", "-o", "bundled.exe");
      if (!built.failed) return code;
      failures.push(`the bundle of ${context.shortPath(source)} does not build on its own: ${firstError(built)}`);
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

/** The text is handled as Latin-1, so that the bytes of any encoding stay as they are. */
function inline({ file, includes }: IncludeTree, folders: string[], inlined: Set<string>): string[] {
  inlined.add(file);
  const text = readFileSync(file, "latin1").replace(/^\xef\xbb\xbf/, "");
  return text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .flatMap((line, index) => {
      if (/^\s*#\s*pragma\s+once\b/.test(line)) return line.replace(/#\s*pragma\s+once/, "").trim() || [];
      const include = includes.get(index + 1);
      const directive = include && DIRECTIVE.exec(line);
      if (!directive) return line;
      const { name, isQuoted, header } = include;
      // An old MinGW writes a non-ASCII path in a code page, so we may have to find the header ourselves.
      const found = [header?.file ?? "", ...placesOfHeader(name, isQuoted ? file : undefined, folders)].find(isFile);
      if (!found || header?.isSystem || name.endsWith("bits/stdc++.h")) return line;

      // A header that its guard has emptied is left out. One that is meant to be included many times is not.
      const isRepeat = !header || (inlined.has(resolve(found)) && header.isEmpty);
      const [before, after] = [line.slice(0, directive.index), line.slice(directive.index + directive[0].length)];
      const around = (part: string): string[] => (part.trim() === "" ? [] : [part]);
      return [
        ...around(before),
        ...(isRepeat ? [] : inline({ ...header, file: found }, folders, inlined)),
        ...around(after),
      ];
    });
}
