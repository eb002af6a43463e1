import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import type { Program } from "../languages/program.ts";
import { type CacheKey, cachedValue } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { catching, UnsupportedError, UsageError } from "../system/errors.ts";
import { describeExit, hasFailed } from "./exit-status.ts";
import { helperRequest, runProgram } from "./program.ts";
import { meterOf } from "./run.ts";

/** The peak memory of an empty program. It is undefined if the language has no runtime or the meter cannot tell. */
export async function idleMemoryKiB(
  context: Context,
  { language }: Program,
  limitMiB: number,
): Promise<number | undefined> {
  if (!language?.runtime) return undefined;
  const name = `idle${language.extensions[0]}`;
  const code = language.runtime.idleProgram;
  const source = await cachedValue(context, ["idle", name, code], async (folder) =>
    writeFileSync(join(folder, name), code),
  );
  // For example, --command may call `java` on a machine that has no `javac`.
  const program = await build(context, join(source.folder, name)).catch(catching(UnsupportedError, () => undefined));
  if (!program) return undefined;

  const command = program.command(limitMiB);
  const meter = await meterOf(context);
  const key: CacheKey = ["idle", meter.caveat ?? "", ...command, program.build.folder];
  const measured = await cachedValue(context, key, async (folder) => {
    const result = await runProgram(context, program, { ...helperRequest(program, [], folder), command });
    if (!hasFailed(result)) return result.memoryKiB || undefined;
    throw new UsageError(`an empty ${language.name} program failed: ${describeExit(result)}\n${result.stderr}`);
  });
  return measured.value;
}
