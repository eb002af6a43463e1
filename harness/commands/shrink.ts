import { readFileSync } from "node:fs";
import { MAX_READ_BYTES } from "../format/read.ts";
import { languageOf } from "../languages/table.ts";
import { isInputTooLarge } from "../stress/reference.ts";
import type { Failure, Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import { readInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { type CaseFlags, findTarget, selectCases } from "./open.ts";
import {
  finishSession,
  needsBruteForce,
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

/** The arguments are `PROBLEM SOLUTION [INPUT]`, or `SOURCE [BRUTE] [INPUT]`. */
export async function shrink(base: Context, args: string[], flags: SessionFlags & CaseFlags): Promise<CommandResult> {
  const target = await findTarget(base, args[0], flags);
  const [file, ...rest] = target.source ? args : args.slice(1);
  if (file === undefined) throw new UsageError(`name the solution after ${args[0]}`);
  const hasBrute = rest.length > 1 || (rest.length === 1 && languageOf(target.context, rest[0]));
  const [brute, inputFile] = hasBrute ? rest : [undefined, ...rest];
  if (inputFile !== undefined && (flags.case ?? flags.data) !== undefined)
    throw new UsageError("give an input file, or --case and --data, not both");

  const session = await startSession(target, { solution: file, brute }, flags);

  const { origin, tester, failure } = await (inputFile === undefined
    ? firstFailingCase(session, flags)
    : testInputFile(session, inputFile));
  if (!failure) return finishSession(session, { origin });

  if (needsBruteForce(session, failure)) {
    const example = kitCommand("shrink", [...args.slice(0, target.source ? 1 : 2), "brute.cpp"]);
    throw new UsageError(
      `${base.shortPath(file)} is wrong on ${origin}, but shrinking that needs a brute force: ${example}`,
    );
  }
  const shrunk = await shrinkWithProgress(session, tester, failure);
  return finishSession(session, { ...shrunk, origin });
}

async function requireLegal({ validator }: StressSession, input: Buffer, name: string): Promise<void> {
  const error = await validator.validate(input);
  if (error) throw new UsageError(`${name} is illegal, so it cannot be shrunk: ${error}`);
}

async function testInputFile(session: StressSession, file: string): Promise<StartingPoint> {
  const { solution, reference, tester } = session;
  const input = readInputFile(file, MAX_READ_BYTES);
  await requireLegal(session, input, file);
  // A crash needs no answer, and the brute force may be too slow for a large input.
  const crash = solution.validator.interactor ? undefined : await tester.test(input, undefined, { isFresh: true });
  if (crash || !reference.exists) return { origin: file, tester, failure: crash };
  const answer = await reference.answerAtAnySize(input).catch((error) => {
    if (!isInputTooLarge(error, input)) throw error;
    throw new UsageError(`there is no answer for ${file}: ${error.helper.title} failed: ${error.detail}`);
  });
  const failure = await tester.test(input, answer, { isFresh: true });
  return { origin: file, tester, failure: failure && (await tester.confirm(failure)) };
}

async function firstFailingCase(session: StressSession, flags: CaseFlags): Promise<StartingPoint> {
  const { context, solution, reference } = session;
  const cases = await selectCases(context, solution.problem, flags);
  for (const testCase of cases) {
    const input = readFileSync(testCase.inputFile);
    const failure = await session.tester.testStored(testCase, input);
    if (!failure) continue;
    const tester = session.tester.forCase(testCase);
    await requireLegal(session, input, testCase.name);
    if (failure.result.verdict === "WA" && reference.exists) {
      const answer = await reference.answerAtAnySize(input, 1).catch(() => undefined);
      if (answer && !(await tester.test(input, answer)))
        context.warn(`the brute force agrees with the solution on ${testCase.name}: both are wrong, or the answer is`);
    }
    return { origin: testCase.name, tester, failure };
  }
  const origin = cases.length === 1 ? cases[0].name : `${cases.length} cases`;
  return { origin, tester: session.tester };
}
