import { basename, dirname, extname, join, resolve } from "node:path";
import { watch as watchFiles } from "chokidar";
import { execaNode, type ResultPromise } from "execa";
import { languageOf } from "../languages/table.ts";
import { additionsFolder, allProblems, findProblem } from "../problem/find.ts";
import { note } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, isInside } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";

/** An editor's save is several events. */
const SETTLE_MS = 120;
/** Anything else in a problem's folder, such as a report or an editor's swap file, must not start a run. */
const JUDGED = [".in", ".ans", ".out", ".yaml", ".ini", ".h", ".hpp"];

/**
 * Runs `judge` with the same arguments as a child process, again after each change. Ending the child is all that it
 * takes to stop a run that is out of date. The child says which files its builds read.
 */
export async function watch(
  name: string | undefined,
  solution: string | undefined,
  options: { data?: string; command?: string },
): Promise<void> {
  const problems = name === undefined ? allProblems() : [await findProblem(name)];
  if (solution !== undefined && !isFile(solution) && !isFolder(solution))
    throw new UsageError(`no such file: ${solution}`);
  const trees = [...problems.flatMap((problem) => [problem.folder, additionsFolder(problem)]), options.data ?? []]
    .flat()
    .map((tree) => resolve(tree));
  const named = [solution ?? [], options.command?.match(/[^\s"']+/g)?.filter(isFile) ?? []].flat();
  const sources = new Set(named.map((source) => resolve(source)));

  const isSource = (path: string): boolean => languageOf(path) !== undefined || JUDGED.includes(extname(path));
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
      const added = inputs.filter((input) => !sources.has(input));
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
