import { readFileSync } from "node:fs";
import { judgeCase } from "../judge/case.ts";
import { noFormat, whyIllegal } from "../judge/legality.ts";
import { StressProgress } from "../report/stress.ts";
import { isHelpersLimit } from "../stress/answers.ts";
import { formatShrinker } from "../stress/from-format.ts";
import { type Failure, Trial } from "../stress/trial.ts";
import { UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { readInputFile } from "../system/text.ts";
import { beginHunt, endHunt, type Hunt, type HuntOptions, pinDown } from "./hunt.ts";
import { chooseCases } from "./open.ts";

interface ShrinkOptions extends HuntOptions {
  case?: string;
  data?: string;
}

interface Start {
  origin: string;
  trial: Trial;
  failure?: Failure;
}

export async function shrink(
  name: string,
  solution: string,
  inputFile: string | undefined,
  options: ShrinkOptions,
): Promise<void> {
  if (inputFile !== undefined && (options.case ?? options.data) !== undefined)
    throw new UsageError("give an input file, or --case and --data, not both");
  const hunt = await beginHunt(name, solution, options);
  const { problem, legality, contestant, answers } = hunt;
  if (!legality.format) throw noFormat(problem, "to shrink an input");
  const { origin, trial, failure } = await (inputFile === undefined
    ? firstFailingCase(hunt, options)
    : givenInput(hunt, inputFile));
  if (failure?.result.verdict === "WA" || failure?.result.verdict === "PE") await answers.prepare();
  const progress = new StressProgress();
  const shrunk =
    failure &&
    (await pinDown(hunt, trial, failure, await formatShrinker(legality, failure.input), progress).finally(() =>
      progress.end(),
    ));
  endHunt(hunt, { ...shrunk, contestant, origin }, options);
}

async function requireLegal({ legality }: Hunt, input: Buffer, name: string): Promise<void> {
  const refusal = await whyIllegal(legality, input);
  if (refusal) throw new UsageError(`${name} is illegal, so it cannot be shrunk: ${refusal}`);
}

async function givenInput(hunt: Hunt, file: string): Promise<Start> {
  const { contestant, referee, answers } = hunt;
  const input = readInputFile(file);
  await requireLegal(hunt, input, file);
  const trial = new Trial(contestant, referee);
  // A crash needs no answer.
  const crash = referee.interactor ? undefined : await trial.attempt(input);
  if (crash) return { origin: file, trial, failure: crash };
  await answers.prepare();
  const expected = await answers.getAtAnySize(input).catch((error) => {
    throw isHelpersLimit(error, input)
      ? new UsageError(`there is no answer for ${file}: ${error.message.replace(/ on the input ".*"/, "")}`)
      : error;
  });
  return { origin: file, trial, failure: await trial.attempt(input, expected) };
}

async function firstFailingCase(hunt: Hunt, options: ShrinkOptions): Promise<Start> {
  const { problem, contestant, referee, answers } = hunt;
  const cases = await chooseCases(problem, options);
  for (const testCase of cases) {
    const result = await judgeCase(contestant, testCase, referee);
    if (result.verdict === "JE") throw new UsageError(result.message);
    if (result.verdict === "AC") continue;
    const [input, expected] = [testCase.inputFile, testCase.answerFile].map((file) => readFileSync(file));
    await requireLegal(hunt, input, testCase.name);
    const trial = new Trial(contestant, referee, testCase);
    const ours =
      result.verdict === "WA" && answers.exist
        ? await answers.getAtAnySize(input, 1).catch(() => undefined)
        : undefined;
    if (ours && !(await trial.attempt(input, ours)))
      notice(`the brute force is as wrong on ${testCase.name} as the solution, or the case's answer is`);
    return { origin: testCase.name, trial, failure: { input, expected, result } };
  }
  return {
    origin: cases.length === 1 ? cases[0].name : `${cases.length} cases`,
    trial: new Trial(contestant, referee),
  };
}
