import { readFileSync } from "node:fs";
import { MAX_READ_BYTES } from "../format/read.ts";
import { languageOf } from "../languages/table.ts";
import type { Case } from "../problem/problem.ts";
import { QUICK_ANSWER_SECONDS } from "../stress/attempt.ts";
import { isInputTooLarge } from "../stress/reference.ts";
import type { Session } from "../stress/session.ts";
import { needsBruteForce, shrinkAndDiagnose } from "../stress/shrink.ts";
import type { Failure } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { ignoreHelperFailure, UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import { readInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { type CaseFlags, selectCases } from "./open.ts";
import { finishSession, type SessionFlags, startSession } from "./stress-session.ts";
import { findTarget } from "./target.ts";

interface StartingPoint {
  origin: string;
  /** This is undefined if the solution passes. */
  failure?: Failure;
}

/** The arguments are `PROBLEM SOLUTION [INPUT]`, or `SOURCE [BRUTE] [INPUT]`. */
export async function run(base: Context, args: string[], flags: SessionFlags & CaseFlags): Promise<CommandResult> {
  const target = await findTarget(base, args[0], flags);
  const [file, ...rest] = target.source ? args : args.slice(1);
  if (file === undefined) throw new UsageError(`name the solution after ${args[0]}`);
  const hasBrute = rest.length > 1 || (rest.length === 1 && languageOf(target.context, rest[0]));
  const brute = hasBrute ? rest[0] : undefined;
  const inputFile = rest.at(hasBrute ? 1 : 0);
  if (inputFile !== undefined && (flags.case ?? flags.data) !== undefined)
    throw new UsageError("give an input file, or --case and --data, not both");

  const session = await startSession(target, { solution: file, brute }, flags);
  const start = inputFile === undefined ? firstFailingCase(session, flags) : testInputFile(session, inputFile);
  const { origin, failure } = await start;
  if (failure && needsBruteForce(session, failure)) {
    const example = kitCommand("shrink", [...args.slice(0, target.source ? 1 : 2), "brute.cpp"]);
    const name = base.shortPath(file);
    throw new UsageError(`${name} is wrong on ${origin}, but shrinking that needs a brute force: ${example}`);
  }
  const shrunk = failure && (await shrinkAndDiagnose(session, failure));
  return finishSession(session, flags, { ...shrunk, origin });
}

async function requireLegal({ validator }: Session, input: Buffer, name: string): Promise<void> {
  const error = await validator.validate(input);
  if (error) throw new UsageError(`${name} is illegal, so it cannot be shrunk: ${error}`);
}

async function testInputFile(session: Session, file: string): Promise<StartingPoint> {
  const { solution, reference, tester } = session;
  const input = readInputFile(file, MAX_READ_BYTES);
  await requireLegal(session, input, file);
  // A crash needs no answer, so it is looked for first if the brute force is slow. Otherwise one run decides.
  const quickAnswer = await reference.answerAtAnySize(input, QUICK_ANSWER_SECONDS).catch(ignoreHelperFailure);
  const crash = quickAnswer || solution.problem.interactor ? undefined : await tester.test(input);
  if (crash || !reference.exists) return { origin: file, failure: crash };
  const answer =
    quickAnswer ??
    (await reference.answerAtAnySize(input).catch((error) => {
      if (!isInputTooLarge(error, input)) throw error;
      throw new UsageError(`there is no answer for ${file}: ${error.helper.title} failed: ${error.detail}`);
    }));
  const failure = await tester.test(input, answer);
  return { origin: file, failure: failure && (await tester.confirm(failure)) };
}

async function firstFailingCase(session: Session, flags: CaseFlags): Promise<StartingPoint> {
  const { cases, laterCases } = await selectCases(session.context, session.solution.problem, flags);
  const amongFirst = await firstFailureAmong(session, cases);
  if (amongFirst) return amongFirst;
  const later = (await laterCases?.()) ?? [];
  const amongLater = await firstFailureAmong(session, later);
  if (amongLater) return amongLater;
  const count = cases.length + later.length;
  return { origin: count === 1 ? cases[0].name : `${count} cases` };
}

async function firstFailureAmong(session: Session, cases: Case[]): Promise<StartingPoint | undefined> {
  const { context, reference } = session;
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
    return { origin: testCase.name, failure };
  }
  return undefined;
}
