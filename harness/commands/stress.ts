import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { enumerateInputs } from "../format/generate/enumerate.ts";
import { Progress } from "../report/progress.ts";
import { describeOrigin, describeProgress, describeSearch } from "../report/stress.ts";
import { dictionaryOf } from "../stress/inputs/dictionary.ts";
import { FormatSource } from "../stress/inputs/format.ts";
import type { InputSource } from "../stress/inputs/source.ts";
import { examplesFromFiles } from "../stress/known-format.ts";
import { Search } from "../stress/search.ts";
import { ignoreHelperFailure } from "../stress/tester.ts";
import { compute } from "../system/compute.ts";
import type { Context } from "../system/context.ts";
import { kitCommand } from "../system/kit-command.ts";
import type { CommandResult } from "./command.ts";
import { findTarget, repeatedFlags } from "./open.ts";
import {
  finishSession,
  type SessionFlags,
  type StressSession,
  shrinkWithProgress,
  startSession,
} from "./stress-session.ts";

interface StressFlags extends SessionFlags {
  runs?: number;
}

/** Without --runs, the search ends at whichever of these two comes first. */
const DEFAULT_BUDGET = { runs: 1000, seconds: 20 };
const MAX_JOBS = 4;

/** The arguments are `PROBLEM [SOLUTION]`, or `SOURCE [BRUTE [GENERATOR]]`. */
export async function stress(base: Context, args: string[], flags: StressFlags): Promise<CommandResult> {
  const { command, seed = randomInt(1_000_000), runs = DEFAULT_BUDGET.runs } = flags;
  const target = await findTarget(base, args[0]);
  const [file, brute, generate] = target.source ? args : args.slice(1);
  const session = await startSession(base, target, { solution: file, brute, generate }, { ...flags, seed });
  const { context, validator, tester, cases } = session;

  const progress = new Progress(context.terminal);
  const search = new Search(context, tester, validator, {
    seed,
    runs,
    seconds: flags.runs === undefined ? DEFAULT_BUDGET.seconds : Number.POSITIVE_INFINITY,
    // All runs of a --command share the user's folder, so they must not overlap.
    jobs: command === undefined ? Math.min(availableParallelism(), MAX_JOBS) : 1,
    onProgress: (stats) => progress.show(describeProgress(stats), stats.fullSize > 0 && context.terminal.hasStatusLine),
  });
  const found =
    (flags.seed === undefined ? await search.tryLastFailure() : undefined) ??
    (await search.tryCases(cases)) ??
    (await search.tryNewInputs((await session.generator()) ?? (await formatSource(session, seed, runs)))) ??
    (await search.tryFullSize());
  const summary = { seed, ...search.stats };
  if (!found)
    return finishSession(session, {
      search: summary,
      origin: describeSearch(summary, session.formats.guess !== undefined),
    });

  const { origin, failure, shrinker } = found;
  const shrunk = await shrinkWithProgress(
    session,
    typeof origin === "string" ? tester : tester.forCase(origin),
    failure,
    shrinker,
  );
  // The input of the last failure is not tried when there is a seed.
  const repeated = { command, ...repeatedFlags(flags), seed: origin === "last" ? undefined : seed, runs: flags.runs };
  const repeat = kitCommand("stress", args, repeated);
  return finishSession(session, { ...shrunk, search: summary, origin: describeOrigin(origin, summary), repeat });
}

async function formatSource(session: StressSession, seed: number, runs: number): Promise<InputSource> {
  const { context, solution, validator, formats, cases } = session;
  const { problem, submission } = solution;
  const format =
    (await formats.get()) ?? validator.requireFormat("no format can be guessed from the samples, so for random inputs");
  const budget = { seconds: 3, task: "listing the smallest inputs" };
  const smallest = await compute(context, () => enumerateInputs(format, runs), budget).catch(ignoreHelperFailure);
  return new FormatSource(context, validator, {
    format,
    isGuessed: !validator.format,
    seed,
    smallest: smallest ?? { inputs: [], isComplete: false },
    dictionary: dictionaryOf([submission.source, problem.findProgram("brute")]),
    examples: examplesFromFiles(cases.map(({ inputFile }) => inputFile)),
  });
}
