import type { Program } from "../../languages/program.ts";
import { canDebug, isJavaScript } from "../../languages/table.ts";
import { hasCrashedInThread } from "../../run/exit-status.ts";
import type { Context } from "../../system/context.ts";
import { catching, UsageError } from "../../system/errors.ts";
import { judgeCase } from "../case.ts";
import type { CaseResult } from "../result.ts";
import { buildSubmission, debugRunLimits, type Solution, sanitizerCaveat } from "../solution.ts";
import { readCrashReport, withoutSanitizerReport } from "./crash-reports.ts";
import { runHints, sourceHints } from "./hints.ts";

/**
 * Adds hints to a failure, and the cause of a crash if one can be found. The verdict and the figures do not change.
 * With `checksWrongAnswer`, a wrong answer in C or C++ is also searched for undefined behaviour, which needs a slow build.
 */
export async function diagnose(
  context: Context,
  solution: Solution,
  result: CaseResult,
  checksWrongAnswer = false,
): Promise<CaseResult> {
  const { problem, program } = solution;
  if (result.verdict === "JE") return result;
  const typeErrors = await typeErrorsOf(context, program);
  const hints = [...result.hints, ...sourceHints(problem, program, result.run), ...runHints(program, result)];
  if (typeErrors.some((error) => error.includes("'Token'"))) hints.push("token");
  const failure = { ...result, hints, typeErrors };
  if (hasCrashedInThread(failure.run)) return { ...failure, diagnosis: readCrashReport(program, failure.run.stderr) };
  const hasCrashed = failure.verdict === "RE" || mayBeStackOverflow(solution, failure);
  const isSuspect = hasCrashed ? !failure.hints.includes("rightOutput") : checksWrongAnswer && failure.verdict === "WA";
  if (isSuspect && canDebug(program.language) && !program.isDebug)
    return runWithSanitizers(context, solution, failure).catch(
      catching(UsageError, (error) => undiagnosed(failure, error)),
    );
  if (!isSuspect || !hasCrashed) return failure;

  const diagnosis = readCrashReport(program, failure.run.stderr);
  if (!program.isDebug) return { ...failure, diagnosis };
  const stderr = diagnosis ? withoutSanitizerReport(failure.run.stderr) : failure.run.stderr;
  return { ...failure, run: { ...failure.run, stderr }, diagnosis: { ...diagnosis, caveat: sanitizerCaveat(program) } };
}

async function typeErrorsOf(context: Context, program: Program): Promise<string[]> {
  const { language, source = "", build } = program;
  if (!build || !isJavaScript(language) || !/ts$/i.test(source)) return [];
  const { likelyTypeErrors } = await import("./type-errors.ts");
  return context.once(`type errors ${build.folder}`, () => likelyTypeErrors(context, { ...program, source, build }));
}

/** The stack is as large as the memory limit, so an endless recursion gets MLE. */
function mayBeStackOverflow({ runLimits }: Solution, { verdict, run }: CaseResult): boolean {
  return verdict === "MLE" && (run.signal === "SIGSEGV" || (run.stackKiB ?? 0) > runLimits.memoryKiB / 2);
}

/** Runs the case again with a debug build. */
async function runWithSanitizers(context: Context, solution: Solution, failure: CaseResult): Promise<CaseResult> {
  const runLimits = debugRunLimits(solution.limits);
  if (failure.verdict === "MLE") runLimits.stackKiB = solution.runLimits.stackKiB;
  const program = await buildSubmission(context, solution, true);
  // The run must go on after a harmless overflow, so that it reaches the crash.
  const env = { UBSAN_OPTIONS: "halt_on_error=0" };
  const again = await judgeCase(context, { ...solution, program, runLimits, env }, failure.testCase, true);
  const found = readCrashReport(program, again.run.stderr);
  const isUnexplained = !found && failure.verdict === "RE" && failure.run.signal;
  let caveat = sanitizerCaveat(program);
  if (isUnexplained) caveat ??= "a run with sanitizers found no cause";
  if (failure.verdict === "WA")
    return { ...failure, diagnosis: found && { ...found, cause: `undefined behaviour: ${found.cause}` } };
  // A debug build flushes its output when it crashes, so it may show more of what was printed.
  const showsMore = found && failure.output !== undefined && again.output?.startsWith(failure.output);
  const output = showsMore ? again.output : failure.output;
  return { ...failure, output, diagnosis: found || caveat ? { ...found, caveat } : undefined };
}

function undiagnosed(failure: CaseResult, { message }: Error): CaseResult {
  const caveat = `no run with sanitizers: ${message.split("\n").slice(0, 2).join(" ")}`;
  return failure.verdict === "WA" ? failure : { ...failure, diagnosis: { caveat } };
}
