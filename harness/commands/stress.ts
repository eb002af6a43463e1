import { randomInt } from "node:crypto";
import { enter } from "../judge/case.ts";
import { checkerFor } from "../judge/checker.ts";
import { answerer, buildHelper } from "../judge/helpers.ts";
import { build } from "../languages/build.ts";
import { commandProgram } from "../languages/command.ts";
import { findProblem } from "../problem/find.ts";
import { loadProblem } from "../problem/problem.ts";
import { requireProgram } from "../problem/programs.ts";
import { kitCommand } from "../report/shell.ts";
import { StressProgress, stressJson, stressText } from "../report/stress.ts";
import { note, print } from "../report/terminal.ts";
import { bestMeter } from "../run/meter.ts";
import { saveCase } from "../stress/save.ts";
import { search } from "../stress/search.ts";
import { Trial } from "../stress/trial.ts";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

interface StressOptions {
  command?: string;
  seed?: number;
  runs?: number;
  save?: boolean;
  json?: boolean;
}

/** Without --runs, the search ends at whichever of these comes first. */
const DEFAULT = { runs: 1000, seconds: 20 };

export async function stress(name: string, solution: string | undefined, options: StressOptions): Promise<void> {
  const { command, seed = randomInt(1_000_000), runs, save, json } = options;
  if (solution !== undefined && command !== undefined) throw new UsageError("give a solution or --command, not both");
  const problem = loadProblem(await findProblem(name));
  const [program, generator, brute, check, meter] = await Promise.all([
    command === undefined ? build(solution ?? requireProgram(problem.folder, "solution")) : commandProgram(command),
    buildHelper(problem.folder, "generate"),
    buildHelper(problem.folder, "brute"),
    checkerFor(problem),
    bestMeter(),
  ]);
  if (meter.caveat) note(`triekit: ${meter.caveat}`);

  const trial = new Trial(problem, await enter(problem, program), check, answerer(brute));
  const deadline = runs === undefined ? performance.now() + 1000 * DEFAULT.seconds : Number.POSITIVE_INFINITY;
  const progress = new StressProgress();
  const outcome = await search(generator, trial, { seed, runs: runs ?? DEFAULT.runs, deadline }, progress).finally(() =>
    progress.end(),
  );

  const saved = save && outcome.failure ? shortPath(saveCase(problem, outcome.failure)) : undefined;
  const repeat = kitCommand("stress", [
    name,
    ...(solution === undefined ? [] : [solution]),
    ...(command === undefined ? [] : ["--command", command]),
    ...["--seed", String(seed)],
    ...(runs === undefined ? [] : ["--runs", String(runs)]),
  ]);
  if (json && outcome.caveat) note(outcome.caveat);
  print(json ? stressJson(outcome, seed, saved) : stressText(outcome, seed, repeat, saved));
  if (outcome.failure) process.exitCode = 1;
}
