// <bits/stdc++.h> takes most of the time of a C++ build. Precompiling it takes even longer, so a background process
// does that after the command has ended. A build uses the precompiled header only when it is ready.
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { type CacheKey, cached, entryFolders, findCached, pathOfKey } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { ignoringErrors } from "../../system/errors.ts";
import { ageMs, isFile, isInside } from "../../system/files.ts";
import type { BuildJob } from "../../system/language.ts";
import { kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";
import { remove } from "../../system/writing.ts";
import { withoutComments } from "../source-text.ts";
import { readDependencyFile, runTool } from "../tools.ts";
import { pathVariables, placesOfHeader, searchedFolders } from "./headers.ts";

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

/** The first #include of a file. What may come before it changes no standard header: a guard, or a problem's link. */
const FIRST_INCLUDE =
  /^(?:\s*(?:#\s*pragma\s+once|#\s*ifndef\s+([A-Z]\w*)\s*#\s*define\s+\1(?: +1)?|#\s*define\s+PROBLEM\s+".*"))*\s*#\s*include\s*([<"])([^>"\n]+)/;

/** Returns through how many of the user's headers a file starts with <bits/stdc++.h>, or undefined if it does not. */
function depthOfHeader(file: string, folders: string[], depth = 0): number | undefined {
  const [, , mark, name] = withoutComments(readText(file)).match(FIRST_INCLUDE) ?? [];
  if (!name || depth > 8) return undefined;
  const own = placesOfHeader(name, mark === '"' ? file : undefined, folders).find(isFile);
  if (own) return own.endsWith("stdc++.h") ? undefined : depthOfHeader(own, folders, depth + 1);
  return name === "bits/stdc++.h" ? depth : undefined;
}

/**
 * Only GCC finds such a header by itself. The source must start with it, so that no macro can change its meaning.
 * With `waits`, a missing header is made now.
 */
export async function precompiledHeader(
  context: Context,
  job: BuildJob,
  flags: string[],
  waits: boolean,
): Promise<PrecompiledHeader | undefined> {
  const { tool, sources, language, debug } = job;
  const depths = sources.map((source) => depthOfHeader(source, searchedFolders(job)));
  const isGcc = tool.identity.includes("Free Software Foundation");
  if (debug || !isGcc || depths.includes(undefined)) return undefined;

  const cwd = language.configFolder ?? context.cacheFolder();
  const key: CacheKey = ["header", tool.identity, JSON.stringify([flags, cwd, pathVariables()])];
  const task = { key, tool: tool.path, flags, cwd };
  // If the header cannot be made, the build itself reports what is wrong.
  if (waits) await context.once(key.join(), () => precompile(context, task).catch(() => {}));
  const ready = findCached(context, key);
  // GCC does not use a precompiled header from inside another header.
  const forced = depths.some(Boolean) && !flags.includes("-include") ? ["-include", "bits/stdc++.h"] : [];
  return {
    flags: ready ? ["-I", ready.folder, ...forced] : [],
    inputs: ready?.inputs ?? [],
    contains: (file) => ready !== undefined && isInside(ready.folder, file),
    prepareForNextTime() {
      // The verdict is printed by then. The next build will report what is wrong with the cache.
      if (!ready) context.cleanup.atEnd(() => ignoringErrors(() => startInBackground(context, task)));
    },
  };
}

function startInBackground(context: Context, task: PrecompileTask): void {
  const marker = `${pathOfKey(context, task.key)}.started`;
  if (ageMs(marker) < RETRY_AFTER_MS) return;
  writeFileSync(marker, "");
  const args = [join(kitRoot, "harness/launch.js"), "precompile", JSON.stringify(task)];
  const env = { ...process.env, ...pathVariables(), INIT_CWD: undefined };
  const options = { cwd: kitRoot, env, detached: true, stdio: "ignore", windowsHide: true } as const;
  const child = spawn(process.execPath, args, options);
  child.on("error", () => remove(marker)).unref();
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
}

export async function precompile(context: Context, { key, tool, flags, cwd }: PrecompileTask): Promise<void> {
  await cached(context, key, async (folder) => {
    const source = join(folder, "all.h");
    const header = join(folder, "bits/stdc++.h");
    const dependencyFile = join(folder, "all.d");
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
