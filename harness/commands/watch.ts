import { execaNode, type ResultPromise } from "execa";
import type { BuildEvent, Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder } from "../system/files.ts";
import type { CommandResult } from "./command.ts";
import type { JudgeFlags } from "./judge.ts";
import { findJudgeTargets } from "./judge-targets.ts";
import { WatchedFiles } from "./watched-files.ts";

/** One save in an editor causes several events, so we wait this long for more. */
const DEBOUNCE_MS = 120;

/** The watcher keeps running after this function has returned. */
export async function run(
  base: Context,
  args: string[],
  flags: JudgeFlags,
  commandLine: string[],
): Promise<CommandResult> {
  const targets = await findJudgeTargets(base, args, flags);
  const { solution, context } = targets;
  if (solution !== undefined && !isFile(solution) && !isFolder(solution))
    throw new UsageError(`no such file: ${solution}`);
  const files = new WatchedFiles(context, targets, flags);
  const childArgs = commandLine.filter((argument) => argument !== "--watch");

  let child: ResultPromise | undefined;
  let latestRun = 0;
  const judgeAgain = async (): Promise<void> => {
    latestRun++;
    const thisRun = latestRun;
    child?.kill();
    await child;
    if (thisRun !== latestRun) return;
    if (thisRun > 1) context.terminal.log("\nA file changed; judging again.");
    files.runStarted();
    const stdio = ["ignore", "inherit", "inherit"] as const;
    // The child starts by the same path as we did, so that its reports name the kit in the same way.
    child = execaNode(process.argv[1], childArgs, { stdio, reject: false });
    child.on("message", (event) => files.addBuild(event as BuildEvent));
    await child;
    files.runEnded();
    if (thisRun === latestRun) context.terminal.log("Watching for changes; Ctrl-C stops.");
  };

  let timer: NodeJS.Timeout | undefined;
  files.onChange(() => {
    clearTimeout(timer);
    timer = setTimeout(judgeAgain, DEBOUNCE_MS);
  });
  await judgeAgain();
  return {};
}
