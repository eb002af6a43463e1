import { readFileSync } from "node:fs";
import { judgeCase } from "../judge/case.ts";
import { forCase } from "../judge/solution.ts";
import { formatShrinker } from "../stress/inputs/format.ts";
import { isInputTooLarge } from "../stress/reference.ts";
import { type Failure, Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { readInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { type CaseFlags, selectCases } from "./open.ts";
import {
  finishSession,
  type SessionFlags,
  type StressSession,
  shrinkWithProgress,
  startSession,
} from "./stress-session.ts";

interface StartingPoint {
  origin: string;
  tester: Tester;
  /** This is undefined if the solution passes. */
  failure?: Failure;
}

export async function shrink(
  base: Context,
  name: string,
  file: string,
  inputFile: string | undefined,
  flags: SessionFlags & CaseFlags,
): Promise<CommandResult> {
  if (inputFile !== undefined && (flags.case ?? flags.data) !== undefined)
    throw new UsageError("give an input file, or --case and --data, not both");
  const session = await startSession(base, name, file, flags);
  const { context, solution, validator, reference } = session;
  validator.requireFormat("to shrink an input");
  const { origin, tester, failure } = await (inputFile === undefined
    ? firstFailingCase(session, flags)
    : testInputFile(session, inputFile));
  if (!failure) return finishSession(context, { solution, origin }, flags);

  if (failure.result.verdict === "WA" || failure.result.verdict === "PE") await reference.prepare();
  const shrunk = await shrinkWithProgress(context, tester, failure, await formatShrinker(validator, failure.input));
  return finishSession(context, { ...shrunk, solution, origin }, flags);
}

async function requireLegal({ validator }: StressSession, input: Buffer, name: string): Promise<void> {
  const error = await validator.validate(input);
  if (error) throw new UsageError(`${name} is illegal, so it cannot be shrunk: ${error}`);
}

async function testInputFile(session: StressSession, file: string): Promise<StartingPoint> {
  const { context, solution, reference } = session;
  const input = readInputFile(file);
  await requireLegal(session, input, file);
  const tester = new Tester(context, solution, reference);
  // A crash needs no answer, and the brute force may be too slow for a large input.
  const crash = solution.validator.interactor ? undefined : await tester.test(input);
  if (crash) return { origin: file, tester, failure: crash };
  await reference.prepare();
  const answer = await reference.answerAtAnySize(input).catch((error) => {
    if (!isInputTooLarge(error, input)) throw error;
    throw new UsageError(`there is no answer for ${file}: ${error.helper.title} failed: ${error.detail}`);
  });
  return { origin: file, tester, failure: await tester.test(input, answer) };
}

async function firstFailingCase(session: StressSession, flags: CaseFlags): Promise<StartingPoint> {
  const { context, solution, reference } = session;
  const cases = await selectCases(context, solution.problem, flags);
  for (const testCase of cases) {
    const result = await judgeCase(context, forCase(solution, testCase), testCase);
    if (result.verdict === "JE") throw new UsageError(result.message);
    if (result.verdict === "AC") continue;
    const input = readFileSync(testCase.inputFile);
    await requireLegal(session, input, testCase.name);
    const tester = new Tester(context, solution, reference, testCase);
    if (result.verdict === "WA" && reference.exists) {
      const answer = await reference.answerAtAnySize(input, 1).catch(() => undefined);
      if (answer && !(await tester.test(input, answer)))
        context.warn(`the brute force agrees with the solution on ${testCase.name}: both are wrong, or the answer is`);
    }
    const answer = testCase.answerFile === undefined ? undefined : readFileSync(testCase.answerFile);
    return { origin: testCase.name, tester, failure: { input, answer, result } };
  }
  const origin = cases.length === 1 ? cases[0].name : `${cases.length} cases`;
  return { origin, tester: new Tester(context, solution, reference) };
}
