import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { repeatedFlags } from "../problem/settings/flags.ts";
import { describeOrigin, describeSearch } from "../report/stress.ts";
import { keepInput } from "../stress/failure-files.ts";
import { tryFullSize } from "../stress/full-size.ts";
import { Search } from "../stress/search.ts";
import { shrinkAndDiagnose } from "../stress/shrink.ts";
import { tryStages } from "../stress/stages.ts";
import type { Context } from "../system/context.ts";
import { kitCommand } from "../system/kit-command.ts";
import type { CommandResult } from "./command.ts";
import { finishSession, type SessionFlags, startSession } from "./stress-session.ts";
import { findTarget } from "./target.ts";

interface StressFlags extends SessionFlags {
  runs?: number;
}

/** This applies without --runs. A guess is searched in several stages, so it needs more inputs. */
const DEFAULT_BUDGET = { runs: 1000, runsUnderGuess: 6000, seconds: 20 };
const FULL_SIZE_SECONDS = 30;
const MAX_JOBS = 4;

/** The arguments are `PROBLEM [SOLUTION]`, or `SOURCE [BRUTE [GENERATOR]]`. */
export async function run(base: Context, args: string[], flags: StressFlags): Promise<CommandResult> {
  const { command, seed = randomInt(1_000_000) } = flags;
  const target = await findTarget(base, args[0]);
  const [solution, brute, generate] = target.source ? args : args.slice(1);
  const session = await startSession(target, { solution, brute, generate }, { ...flags, seed });

  // All runs of a --command share the user's folder, so they must not overlap.
  const jobs = command === undefined ? Math.min(availableParallelism(), MAX_JOBS) : 1;
  const search = new Search(session, seed, jobs);
  const budget = flags.runs ? { runs: flags.runs, seconds: Infinity } : DEFAULT_BUDGET;
  let found = flags.seed === undefined ? await search.tryLastFailure() : undefined;
  found ??= await search.tryCases(budget);
  found ??= await tryStages(search, budget);
  const { stats } = search;
  found ??= await tryFullSize(session, stats, flags.runs ? Infinity : FULL_SIZE_SECONDS);
  if (!found) return finishSession(session, flags, { search: stats, origin: describeSearch(stats) });

  const { origin, failure, shrinker } = found;
  const shrunk = await shrinkAndDiagnose(session, failure, shrinker);
  const comesAgain = !found.comesAgain || (await found.comesAgain().catch(() => false));
  let repeat: string;
  // `shrink` cannot run a --command.
  if (comesAgain || command !== undefined) {
    // A search without a seed starts with the input that failed last time.
    const repeatedSeed = comesAgain && origin !== "last" ? seed : undefined;
    repeat = kitCommand("stress", args, { command, ...repeatedFlags(flags), seed: repeatedSeed, runs: flags.runs });
  } else {
    const { context } = session;
    const tested = context.shortPath(session.solution.submission.source);
    const programs = target.source ? [target.source, brute] : [args[0], tested];
    const inputFile = context.shortPath(keepInput(context, shrunk.failure.input));
    repeat = kitCommand("shrink", [...programs, inputFile], repeatedFlags(flags));
  }
  return finishSession(session, flags, { ...shrunk, search: stats, origin: describeOrigin(origin, seed), repeat });
}
