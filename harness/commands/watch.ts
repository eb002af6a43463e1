import { basename, dirname, join, resolve } from "node:path";
import { watch as watchFiles } from "chokidar";
import { execaNode, type ResultPromise } from "execa";
import { languageOf } from "../languages/table.ts";
import { additionsFolder, isArchive } from "../problem/find.ts";
import { isCaseFile } from "../problem/layouts.ts";
import { note } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, isInside } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";
import { findTargets } from "./open.ts";

/** An editor's save is several events. */
const SETTLE_MS = 120;
/** Anything else in a problem's folder, such as a report or an editor's swap file, must not start a run. */
const JUDGED = /(\.(yaml|ini|toml|format|h|hpp)|problem\.xml)$/;

/**
 * Runs `judge` with the same arguments as a child process, again after each change. Ending the child is all that it
 * takes to stop a run that is out of date. The child says which files its builds read.
 */
export async function watch(
  name: string | undefined,
  second: string | undefined,
  options: { data?: string; command?: string },
): Promise<void> {
  const { problems, solution, toolchain } = await findTargets(name, second, options);
  if (solution !== undefined && !isFile(solution) && !isFolder(solution))
    throw new UsageError(`no such file: ${solution}`);
  const trees = [...problems.flatMap((problem) => [problem.folder, additionsFolder(problem)]), options.data ?? []]
    .flat()
    .map((tree) => resolve(tree));
  const archives = [name ?? "", options.data ?? ""].filter(isArchive);
  const named = [
    solution ?? [],
    toolchain ?? [],
    archives,
    options.command?.match(/[^\s"']+/g)?.filter(isFile) ?? [],
  ].flat();
  const sources = new Set(named.map((source) => resolve(source)));

  const isSource = (path: string): boolean =>
    languageOf(path) !== undefined || JUDGED.test(path) || isCaseFile(`${basename(dirname(path))}/${basename(path)}`);
  let buildFailed = false;
  const matters = (path: string): boolean => {
    if (sources.has(path) || basename(path) === ".timelimit") return true;
    // A build that failed may lack a file that is not there yet.
    return (
      !basename(path).startsWith(".") && isSource(path) && (buildFailed || trees.some((tree) => isInside(tree, path)))
    );
  };

  // Folders are watched and not files, so a save by rename, or a file that comes back, is seen too.
  const isNeeded = (path: string): boolean =>
    trees.some((tree) => isInside(tree, path) || isInside(path, tree)) ||
    [...sources].some((source) => isInside(path, source));
  const watcher = watchFiles([], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path, stats) =>
      basename(path) === "node_modules" || (stats?.isDirectory() === true && !isNeeded(resolve(path))),
  });
  watcher.add([...trees.map(nearestFolder), ...[...sources].map((source) => dirname(source))]);

  let child: ResultPromise | undefined;
  let latest = 0;
  const rerun = async (): Promise<void> => {
    const turn = ++latest;
    child?.kill();
    await child;
    if (turn !== latest) return;
    if (turn > 1) note("\nA file changed; judging again.");
    buildFailed = false;
    const args = process.argv.slice(2).filter((argument) => argument !== "--watch");
    child = execaNode(join(kitRoot, "harness/launch.js"), args, {
      stdio: ["ignore", "inherit", "inherit"],
      reject: false,
    });
    child.on("message", (message) => {
      const { inputs, failed } = message as { inputs: string[]; failed: boolean };
      buildFailed ||= failed;
      const added = inputs.filter((input) => !sources.has(input) && isFolder(dirname(input)));
      for (const input of added) sources.add(input);
      watcher.add([...new Set(added.map((input) => dirname(input)))]);
    });
    await child;
    if (turn === latest) note("Watching for changes; Ctrl-C stops.");
  };

  let settling: NodeJS.Timeout | undefined;
  watcher.on("error", (error) => note(`triekit: ${(error as Error).message}`));
  watcher.on("all", (_, path) => {
    if (!matters(resolve(path))) return;
    clearTimeout(settling);
    settling = setTimeout(rerun, SETTLE_MS);
  });
  await rerun();
}

/** The folder for saved cases may not exist yet. */
function nearestFolder(path: string): string {
  return isFolder(path) ? path : nearestFolder(dirname(path));
}
