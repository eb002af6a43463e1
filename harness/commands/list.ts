import { useToolchain } from "../languages/toolchain.ts";
import { allProblems, type ProblemFolder } from "../problem/find.ts";
import { limitsOf } from "../problem/limits.ts";
import { readSettings } from "../problem/problem.ts";
import { titleOf } from "../problem/settings.ts";
import { note, print, table, visible } from "../report/terminal.ts";
import { isExplained } from "../system/errors.ts";

/** Those with a `lesson` come first, in the order to learn them in. */
export async function list(): Promise<void> {
  await useToolchain();
  const rows = allProblems()
    .flatMap(describe)
    .sort((a, b) => a.lesson - b.lesson);
  print(table([["id", "time", "memory", "teaches", "name"], ...rows.map(({ cells }) => cells)]));
}

/** Its row, or none if the folder is broken: one such folder must not hide the others. */
function describe({ id, folder }: ProblemFolder): { lesson: number; cells: string[] }[] {
  try {
    const { settings } = readSettings(folder);
    const { seconds, memoryMiB } = limitsOf({ folder, settings });
    const cells = [id, `${seconds} s`, `${memoryMiB} MiB`, settings.teaches ?? "", titleOf(settings) ?? ""].map(
      visible,
    );
    return [{ lesson: settings.lesson ?? Number.MAX_SAFE_INTEGER, cells }];
  } catch (error) {
    if (!isExplained(error)) throw error;
    note(`triekit: ${error.message}`);
    process.exitCode = 2;
    return [];
  }
}
