import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { kitCommand } from "../report/shell.ts";
import { describeSearch, StressProgress } from "../report/stress.ts";
import { search } from "../stress/search.ts";
import { sourceFor } from "../stress/source.ts";
import { Trial } from "../stress/trial.ts";
import { notice } from "../system/notices.ts";
import { beginHunt, endHunt, type HuntOptions, pinDown } from "./hunt.ts";

interface StressOptions extends HuntOptions {
  seed?: number;
  runs?: number;
}

/** Without --runs, the search ends at whichever of these comes first. */
const DEFAULT = { runs: 1000, seconds: 20 };
const MOST_JOBS = 4;

export async function stress(name: string, solution: string | undefined, options: StressOptions): Promise<void> {
  const { command, debug, seed = randomInt(1_000_000), runs } = options;
  const hunt = await beginHunt(name, solution, options);
  const { problem, legality, contestant, referee, answers } = hunt;
  const source = await sourceFor(problem, legality, seed);
  await answers.prepare();

  const trial = new Trial(contestant, referee);
  const plan = {
    runs: runs ?? DEFAULT.runs,
    deadline: runs === undefined ? performance.now() + 1000 * DEFAULT.seconds : Number.POSITIVE_INFINITY,
    // Runs of a command line share the user's folder.
    jobs: command === undefined ? Math.min(availableParallelism(), MOST_JOBS) : 1,
  };
  const progress = new StressProgress();
  try {
    const { tally, found } = await search(source, trial, answers, plan, progress.tried);
    const shrunk = found && (await pinDown(hunt, trial, found[0], await found[1].shrinker(), progress));
    progress.end();
    if (!found && tally.distinct <= Math.max(1, tally.runs / 4) && tally.runs > 1)
      notice(
        `only ${tally.distinct} of the ${tally.runs} inputs ${tally.distinct === 1 ? "was" : "were"} distinct: ${source.whyAlike}`,
      );
    const searched = { seed, ...tally };
    const repeat = kitCommand("stress", [name, solution], { command, debug, seed, runs });
    endHunt(
      hunt,
      { ...shrunk, contestant, search: searched, origin: describeSearch(searched, found !== undefined), repeat },
      options,
    );
  } finally {
    progress.end();
  }
}
