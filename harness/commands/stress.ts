import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { Progress } from "../report/progress.ts";
import { describeSearch } from "../report/stress.ts";
import { chooseInputSource } from "../stress/inputs/choose.ts";
import { search } from "../stress/search.ts";
import { Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { kitCommand } from "../system/kit-command.ts";
import type { CommandResult } from "./command.ts";
import { findTarget, repeatedFlags } from "./open.ts";
import { finishSession, type SessionFlags, shrinkWithProgress, startSession } from "./stress-session.ts";

interface StressFlags extends SessionFlags {
  seed?: number;
  runs?: number;
}

/** Without --runs, the search ends at whichever of these two comes first. */
const DEFAULT_BUDGET = { runs: 1000, seconds: 20 };
const MAX_JOBS = 4;

/** The arguments are `PROBLEM [SOLUTION]`, or `SOURCE [BRUTE [GENERATOR]]`. */
export async function stress(base: Context, args: string[], flags: StressFlags): Promise<CommandResult> {
  const { command, seed = randomInt(1_000_000), runs } = flags;
  const target = await findTarget(base, args[0]);
  const [file, brute, generate] = target.source ? args : args.slice(1);
  const session = await startSession(base, target, { solution: file, brute, generate }, flags);
  const { context, solution, validator, reference } = session;
  const source = await chooseInputSource(context, solution.problem, validator, seed);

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
    failure && generated && (await shrinkWithProgress(session, tester, failure, await generated.shrinker()));
  if (!failure && stats.runs > 1 && stats.distinct <= Math.max(1, stats.runs / 4)) {
    const count = `only ${stats.distinct} of the ${stats.runs} inputs ${stats.distinct === 1 ? "was" : "were"} distinct`;
    context.warn(`${count}: ${source.adviceOnRepeats}`);
  }
  const origin = describeSearch(stats, seed, failure !== undefined);
  const repeat = kitCommand("stress", args, { command, ...repeatedFlags(flags), seed, runs });
  return finishSession(session, { ...shrunk, search: { seed, ...stats }, origin, repeat });
}
