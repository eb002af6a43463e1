import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { cached } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import type { Language } from "../system/language.ts";
import { describeExit, hasSucceeded } from "./exit-status.ts";
import { helperRequest, runProgram } from "./program.ts";
import { meterOf } from "./run.ts";

/** The peak memory of an empty program. It is undefined if the language has no runtime or the meter cannot tell. */
export async function idleMemoryKiB(
  context: Context,
  language: Language | undefined,
  memoryMiB: number,
): Promise<number | undefined> {
  const idleProgram = language?.runtime?.idleProgram;
  if (!language || !idleProgram) return undefined;
  return context.once(`idle ${language.key} ${memoryMiB}`, () =>
    measure(context, language, idleProgram, memoryMiB).catch((error) => {
      // For example, --command may call `java` on a machine that has no `javac`.
      if (error instanceof UnsupportedError) return undefined;
      throw error;
    }),
  );
}

async function measure(
  context: Context,
  language: Language,
  code: string,
  memoryMiB: number,
): Promise<number | undefined> {
  const name = `idle${language.extensions[0]}`;
  const source = await cached(context, ["idle", name, code], async (folder) => {
    writeFileSync(join(folder, name), code);
    return [];
  });
  const program = await build(context, join(source.folder, name));
  const command = program.command(memoryMiB);
  const { caveat = "" } = await meterOf(context);
  const measured = await cached(context, ["idle", caveat, ...command, program.build.folder], async (folder) => {
    const result = await runProgram(context, program, { ...helperRequest(program, [], folder), command });
    if (!hasSucceeded(result))
      throw new UsageError(`an empty ${language.name} program failed: ${describeExit(result)}\n${result.stderr}`);
    writeFileSync(join(folder, "KiB"), String(result.memoryKiB));
    return [];
  });
  return Number(readFileSync(join(measured.folder, "KiB"), "utf8")) || undefined;
}
