import { allProblems, type ProblemFolder } from "../problem/find.ts";
import { mergeLimits, readSettings, statedLimits, titleOf } from "../problem/settings.ts";
import { note, print, table, visible } from "../report/terminal.ts";
import { isExplained } from "../system/errors.ts";

export function list(): void {
  print(table([["id", "time", "memory", "teaches", "name"], ...allProblems().flatMap(describe)]));
}

/** Its row, or none if the folder is broken: one such folder must not hide the others. */
function describe({ id, folder }: ProblemFolder): string[][] {
  try {
    const settings = readSettings(folder);
    const { seconds, memoryMiB } = mergeLimits(statedLimits(folder, settings));
    return [[id, `${seconds} s`, `${memoryMiB} MiB`, settings.teaches ?? "", titleOf(settings) ?? ""].map(visible)];
  } catch (error) {
    if (!isExplained(error)) throw error;
    note(`triekit: ${error.message}`);
    process.exitCode = 2;
    return [];
  }
}
