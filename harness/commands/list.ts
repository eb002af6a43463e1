import { withUserConfig } from "../languages/user-config.ts";
import { allProblems } from "../problem/find.ts";
import { applyLimits } from "../problem/limits.ts";
import { conventionsOf } from "../problem/load.ts";
import { statedLimits, titleOf } from "../problem/settings/problem-yaml.ts";
import { table } from "../report/width.ts";
import type { Context } from "../system/context.ts";
import { isUserFacing } from "../system/errors.ts";
import { escapeText } from "../system/terminal.ts";
import type { CommandResult } from "./command.ts";

/** The problems that have a `lesson` number come first, in that order. */
export async function run(base: Context): Promise<CommandResult> {
  const context = await withUserConfig(base);
  const rows: { lesson: number; cells: string[] }[] = [];
  let exitCode = 0;
  for (const location of allProblems()) {
    try {
      const { settings } = await conventionsOf(context, location.folder);
      const { seconds, memoryMiB } = applyLimits(statedLimits(context, location.folder, settings));
      const cells = [location.id, `${seconds} s`, `${memoryMiB} MiB`, settings.teaches ?? "", titleOf(settings) ?? ""];
      rows.push({ lesson: settings.lesson ?? Number.MAX_SAFE_INTEGER, cells: cells.map(escapeText) });
    } catch (error) {
      // One broken folder must not hide the others.
      if (!isUserFacing(error)) throw error;
      context.warn(error.message);
      exitCode = 2;
    }
  }
  rows.sort((a, b) => a.lesson - b.lesson);
  const header = ["id", "time", "memory", "teaches", "name"];
  return { output: table([header, ...rows.map(({ cells }) => cells)]), exitCode };
}
