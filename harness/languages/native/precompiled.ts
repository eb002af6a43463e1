// Most of a C++ compile is <bits/stdc++.h>. Precompiling it takes longer still, so that is done after the command has
// ended, by a process of its own, and a build uses the result only if it is there.
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { ageMs, isInside, remove } from "../../system/files.ts";
import { cacheFolder, kitRoot } from "../../system/places.ts";
import { readText, withoutComments } from "../../system/text.ts";
import { artifactFolders, cached, keyOf, lookUp, type Recipe } from "../cache.ts";
import type { Job } from "../language.ts";
import { callTool, readDependencies } from "../tools.ts";
import { pathVariables } from "./headers.ts";

/** Each takes about 100 MB. */
const MOST_KEPT = 3;
/** One that is not ready after this long has failed, and may be tried again. */
const PATIENCE_MS = 120_000;

interface Order {
  recipe: Recipe;
  tool: string;
  flags: string[];
  cwd: string;
}

export interface PrecompiledHeader {
  /** For the compile. None while it is not ready. */
  flags: string[];
  inputs: string[];
  isOurs(file: string): boolean;
  prepareForNextTime(): void;
}

/** Only for GCC, which finds it by itself, and for a source that starts with that header, whose meaning it cannot change. */
export function precompiledHeader(job: Job, flags: string[], ownFiles: string[]): PrecompiledHeader | undefined {
  const { tool, sources, language, debug } = job;
  const startsWithIt = (source: string): boolean =>
    /^\s*#\s*include\s*[<"]bits\/stdc\+\+\.h[>"]/.test(withoutComments(readText(source)));
  if (debug || !tool.identity.includes("Free Software Foundation") || !sources.every(startsWithIt)) return undefined;
  // A header of the user's by that name is theirs to edit.
  if (ownFiles.some((file) => file.endsWith("stdc++.h"))) return undefined;

  const cwd = language.home ?? cacheFolder();
  const recipe: Recipe = ["header", tool.identity, JSON.stringify([flags, cwd, pathVariables()])];
  const ready = lookUp(recipe);
  return {
    flags: ready ? ["-I", ready.folder] : [],
    inputs: ready?.inputs ?? [],
    isOurs: (file) => ready !== undefined && isInside(ready.folder, file),
    prepareForNextTime() {
      if (!ready) process.once("beforeExit", () => order({ recipe, tool: tool.path, flags, cwd }));
    },
  };
}

function order(wanted: Order): void {
  const mark = `${keyOf(wanted.recipe)}.ordered`;
  if (ageMs(mark) < PATIENCE_MS) return;
  try {
    writeFileSync(mark, "");
  } catch {
    return; // The verdict is out, and the next build will name what is wrong with the cache.
  }
  const args = [join(kitRoot, "harness/launch.js"), "precompile", JSON.stringify(wanted)];
  const env = { ...process.env, ...pathVariables(), INIT_CWD: undefined };
  spawn(process.execPath, args, { cwd: kitRoot, env, detached: true, stdio: "ignore", windowsHide: true })
    .on("error", () => remove(mark))
    .unref();
}

/** The work of that other process. */
export async function precompile(json: string): Promise<void> {
  const { recipe, tool, flags, cwd }: Order = JSON.parse(json);
  setPriority(constants.priority.PRIORITY_LOW);
  await cached(recipe, async (folder) => {
    const [source, header, dependencies] = ["all.h", "bits/stdc++.h", "all.d"].map((name) => join(folder, name));
    mkdirSync(join(folder, "bits"));
    writeFileSync(source, "#include <bits/stdc++.h>\n");
    // GCC reads this one if it cannot use the precompiled one, as for a second #include.
    writeFileSync(header, "#pragma GCC system_header\n#include_next <bits/stdc++.h>\n");
    const args = [...flags, "-c", "-x", "c++-header", source, "-o", `${header}.gch`, "-MD", "-MF", dependencies];
    const { failed, message } = await callTool(tool, args, { cwd });
    if (failed) throw new Error(message);
    return readDependencies(dependencies, cwd);
  });
  for (const folder of artifactFolders("header").slice(MOST_KEPT)) remove(folder);
  remove(`${keyOf(recipe)}.ordered`);
}
