import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import type { Rules } from "../format/guess/guess.ts";
import { repeatedFlags } from "../problem/settings/flags.ts";
import { Progress } from "../report/progress.ts";
import { describeOrigin, describeProgress, describeSearch } from "../report/stress.ts";
import { formatSource } from "../stress/inputs/format.ts";
import { ItemLimits } from "../stress/inputs/item-limits.ts";
import type { InputSource } from "../stress/inputs/source.ts";
import { type Budget, type Found, Search } from "../stress/search.ts";
import { searchInStages, stagesOf } from "../stress/stages.ts";
import type { Context } from "../system/context.ts";
import { kitCommand } from "../system/kit-command.ts";
import type { CommandResult } from "./command.ts";
import { findTarget } from "./open.ts";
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

/** This applies without --runs. A guess is searched in several stages, so it needs more inputs. */
const DEFAULT_BUDGET = { runs: 1000, runsUnderGuess: 6000, seconds: 20 };
const MAX_JOBS = 4;

/** The arguments are `PROBLEM [SOLUTION]`, or `SOURCE [BRUTE [GENERATOR]]`. */
export async function stress(base: Context, args: string[], flags: StressFlags): Promise<CommandResult> {
  const { command, seed = randomInt(1_000_000) } = flags;
  const target = await findTarget(base, args[0]);
  const [file, brute, generate] = target.source ? args : args.slice(1);
  const session = await startSession(target, { solution: file, brute, generate }, { ...flags, seed });
  const { context, validator, tester, cases } = session;

  const progress = new Progress(context.terminal);
  const search = new Search(context, tester, validator, {
    seed,
    // All runs of a --command share the user's folder, so they must not overlap.
    jobs: command === undefined ? Math.min(availableParallelism(), MAX_JOBS) : 1,
    onProgress: (stats) => progress.show(describeProgress(stats), stats.fullSize > 0 && context.terminal.hasStatusLine),
  });
  const budget = flags.runs ? { runs: flags.runs, seconds: Number.POSITIVE_INFINITY } : DEFAULT_BUDGET;
  const found =
    (flags.seed === undefined ? await search.tryLastFailure() : undefined) ??
    (await search.tryCases(cases, budget)) ??
    (await searchNewInputs(session, search, seed, budget)) ??
    (await search.tryFullSize());
  const summary = { seed, ...search.stats };
  if (!found) {
    const guessCommand = kitCommand("guess", [args[0]]);
    return finishSession(session, { search: summary, origin: describeSearch(summary), guessCommand });
  }

  const { origin, failure, shrinker } = found;
  const shrunk = await shrinkWithProgress(
    session,
    typeof origin === "object" ? tester.forCase(origin) : tester,
    failure,
    shrinker,
  );
  // The input of the last failure is not tried when there is a seed.
  const repeated = { command, ...repeatedFlags(flags), seed: origin === "last" ? undefined : seed, runs: flags.runs };
  const repeat = kitCommand("stress", args, repeated);
  return finishSession(session, { ...shrunk, search: summary, origin: describeOrigin(origin, seed), repeat });
}

/** New inputs come from the generator, or else from the format, or else from a guess. */
async function searchNewInputs(
  session: StressSession,
  search: Search,
  seed: number,
  budget: Budget & { runsUnderGuess?: number },
): Promise<Found | undefined> {
  const { context, validator, formats, dictionary } = session;
  const generator = await session.generator();
  if (generator) return searchInStages(search, [{ weight: 1, open: async () => generator }], budget);

  const options = { validator, dictionary, examples: session.storedExamples(), itemLimits: new ItemLimits() };
  const open = (rules: Rules, runs: number, stage = 0): Promise<InputSource> =>
    formatSource(context, rules, { seed: seed + stage * 2 ** 20, runs }, options);
  const guess = validator.format ? undefined : await formats.guessFromExamples();
  const ownRules = (): Rules => ({
    format: validator.requireFormat("no format can be guessed from the samples, so for random inputs"),
    allows: () => true,
  });
  const found = await (guess
    ? searchInStages(search, stagesOf(guess, open), { ...budget, runs: budget.runsUnderGuess ?? budget.runs })
    : searchInStages(search, [{ weight: 1, open: (runs) => open(ownRules(), runs) }], budget));
  if (!found) for (const notice of options.itemLimits.notices) context.warn(notice);
  return found;
}
