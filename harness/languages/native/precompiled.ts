// <bits/stdc++.h> takes most of the time of a C++ build. Precompiling it takes even longer, so a background process
// does that after the command has ended. A build uses the precompiled header only when it is ready.
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { type CacheKey, cached, entryFolders, findCached, pathOfKey } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { ageMs, isInside, remove } from "../../system/files.ts";
import type { BuildJob } from "../../system/language.ts";
import { kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";
import { withoutComments } from "../source-text.ts";
import { readDependencyFile, runTool } from "../tools.ts";
import { pathVariables } from "./headers.ts";

/** Each precompiled header takes about 100 MB. */
const MAX_HEADERS = 3;
/** If a header is not ready after this time, its background process has failed and may be started again. */
const RETRY_AFTER_MS = 120_000;

export interface PrecompileTask {
  key: CacheKey;
  tool: string;
  flags: string[];
  cwd: string;
}

export interface PrecompiledHeader {
  /** The compiler flags that select the header. The list is empty while the header is not ready. */
  flags: string[];
  inputs: string[];
  contains(file: string): boolean;
  prepareForNextTime(): void;
}

/** Only GCC finds such a header by itself. The source must start with it, so that no macro can change its meaning. */
export function precompiledHeader(
  context: Context,
  { tool, sources, language, debug }: BuildJob,
  flags: string[],
  ownFiles: string[],
): PrecompiledHeader | undefined {
  const startsWithHeader = (source: string): boolean =>
    /^\s*#\s*include\s*[<"]bits\/stdc\+\+\.h[>"]/.test(withoutComments(readText(source)));
  const isGcc = tool.identity.includes("Free Software Foundation");
  const hasOwnVersion = ownFiles.some((file) => file.endsWith("stdc++.h"));
  if (debug || !isGcc || hasOwnVersion || !sources.every(startsWithHeader)) return undefined;

  const cwd = language.configFolder ?? context.cacheFolder();
  const key: CacheKey = ["header", tool.identity, JSON.stringify([flags, cwd, pathVariables()])];
  const ready = findCached(context, key);
  return {
    flags: ready ? ["-I", ready.folder] : [],
    inputs: ready?.inputs ?? [],
    contains: (file) => ready !== undefined && isInside(ready.folder, file),
    prepareForNextTime() {
      if (!ready) context.cleanup.atEnd(() => startInBackground(context, { key, tool: tool.path, flags, cwd }));
    },
  };
}

function startInBackground(context: Context, task: PrecompileTask): void {
  const marker = `${pathOfKey(context, task.key)}.started`;
  if (ageMs(marker) < RETRY_AFTER_MS) return;
  try {
    writeFileSync(marker, "");
  } catch {
    return; // The verdict is already printed. The next build will report what is wrong with the cache.
  }
  const args = [join(kitRoot, "harness/launch.js"), "precompile", JSON.stringify(task)];
  const env = { ...process.env, ...pathVariables(), INIT_CWD: undefined };
  spawn(process.execPath, args, { cwd: kitRoot, env, detached: true, stdio: "ignore", windowsHide: true })
    .on("error", () => remove(marker))
    .unref();
}

/** The background process runs this function. */
export async function precompile(context: Context, { key, tool, flags, cwd }: PrecompileTask): Promise<void> {
  setPriority(constants.priority.PRIORITY_LOW);
  await cached(context, key, async (folder) => {
    const [source, header, dependencyFile] = ["all.h", "bits/stdc++.h", "all.d"].map((name) => join(folder, name));
    mkdirSync(join(folder, "bits"));
    writeFileSync(source, "#include <bits/stdc++.h>\n");
    // GCC reads this file when it cannot use the precompiled one, for example at a second #include.
    writeFileSync(header, "#pragma GCC system_header\n#include_next <bits/stdc++.h>\n");
    const args = [...flags, "-c", "-x", "c++-header", source, "-o", `${header}.gch`, "-MD", "-MF", dependencyFile];
    const { failed, output } = await runTool(context, tool, args, { cwd });
    if (failed) throw new Error(output);
    return readDependencyFile(dependencyFile, cwd);
  });
  for (const folder of entryFolders(context.cacheFolder(), "header").slice(MAX_HEADERS)) remove(folder);
  remove(`${pathOfKey(context, key)}.started`);
}
