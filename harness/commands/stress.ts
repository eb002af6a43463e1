import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { Progress } from "../report/progress.ts";
import { kitCommand } from "../report/shell.ts";
import { describeSearch } from "../report/stress.ts";
import { chooseInputSource } from "../stress/inputs/choose.ts";
import { search } from "../stress/search.ts";
import { Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";
import { finishSession, type SessionFlags, shrinkWithProgress, startSession } from "./stress-session.ts";

interface StressFlags extends SessionFlags {
  seed?: number;
  runs?: number;
}

/** Without --runs, the search ends at whichever of these two comes first. */
const DEFAULT_BUDGET = { runs: 1000, seconds: 20 };
const MAX_JOBS = 4;

export async function stress(
  base: Context,
  name: string,
  file: string | undefined,
  flags: StressFlags,
): Promise<CommandResult> {
  const { command, debug, seed = randomInt(1_000_000), runs } = flags;
  const { context, solution, validator, reference } = await startSession(base, name, file, flags);
  const source = await chooseInputSource(context, solution.problem, validator, seed);
  await reference.prepare();

  const tester = new Tester(context, solution, reference);
  const progress = new Progress(context.terminal);
  const { stats, generated, failure } = await search(source, tester, {
    runs: runs ?? DEFAULT_BUDGET.runs,
    deadline: runs === undefined ? performance.now() + 1000 * DEFAULT_BUDGET.seconds : Number.POSITIVE_INFINITY,
    // All runs of a --command share the user's folder, so they must not overlap.
    jobs: command === undefined ? Math.min(availableParallelism(), MAX_JOBS) : 1,
    onProgress: (count) => progress.show(`inputs tried: ${count}`),
  });
  const shrunk =
    failure && generated && (await shrinkWithProgress(context, tester, failure, await generated.shrinker()));
  if (!failure && stats.runs > 1 && stats.distinct <= Math.max(1, stats.runs / 4)) {
    const count = `only ${stats.distinct} of the ${stats.runs} inputs ${stats.distinct === 1 ? "was" : "were"} distinct`;
    context.warn(`${count}: ${source.adviceOnRepeats}`);
  }
  const origin = describeSearch(stats, seed, failure !== undefined);
  const repeat = kitCommand("stress", [name, file], { command, debug, seed, runs });
  return finishSession(context, { ...shrunk, solution, search: { seed, ...stats }, origin, repeat }, flags);
}
