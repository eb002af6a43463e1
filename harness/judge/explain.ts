import { canDebug, type Program } from "../languages/build.ts";
import { caveatOf } from "../languages/debug.ts";
import { UsageError } from "../system/errors.ts";
import { type CaseResult, type Contestant, debugBudget, judgeCase } from "./case.ts";
import { sourceClues } from "./clues.ts";
import { NATIVE_REPORT, readCrashReport } from "./crash-reports.ts";
import type { Referee } from "./referee.ts";

/** Builds the solution again, with the checks that find undefined behaviour. */
export type DebugBuild = () => Promise<Program>;

/** A failure with its cause, as far as that can be found. The verdict and the figures stay as they are. */
export async function explain(
  failure: CaseResult,
  contestant: Contestant,
  referee: Referee,
  debugBuild: DebugBuild,
): Promise<CaseResult> {
  const { program, budget } = contestant;
  const { verdict, signal, stackKiB = 0 } = failure;
  const clues = [...failure.clues, ...(verdict === "JE" ? [] : sourceClues(referee.problem, program))];
  // The stack is as large as the memory limit, so an endless recursion breaks that limit as it overflows.
  const mayBeStack = verdict === "MLE" && (signal === "SIGSEGV" || stackKiB > budget.memoryKiB / 2);
  if ((verdict !== "RE" && !mayBeStack) || clues.includes("rightOutput")) return { ...failure, clues };
  if (!canDebug(program.language)) return { ...failure, clues, diagnosis: readCrashReport(program, failure.errors) };
  if (program.isDebug) {
    const diagnosis = { ...readCrashReport(program, failure.errors), caveat: caveatOf(program) };
    return {
      ...failure,
      clues,
      diagnosis,
      errors: diagnosis.cause ? failure.errors.split(NATIVE_REPORT)[0] : failure.errors,
    };
  }

  try {
    const checked = await debugBuild();
    const roomy = { ...debugBudget(contestant.limits), ...(mayBeStack && { stackKiB: budget.stackKiB }) };
    const again = await judgeCase(
      { ...contestant, program: checked, budget: roomy, setting: "UBSAN_OPTIONS=halt_on_error=0" },
      failure.testCase,
      referee,
      true,
    );
    const found = readCrashReport(checked, again.errors);
    const caveat =
      caveatOf(checked) ?? (found || mayBeStack || !signal ? undefined : "a run with sanitizers found no cause");
    // That build flushes its output when it crashes.
    const output =
      failure.output !== undefined && found && again.output?.startsWith(failure.output) ? again.output : failure.output;
    return { ...failure, clues, output, diagnosis: found || caveat ? { ...found, caveat } : undefined };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return {
      ...failure,
      clues,
      diagnosis: { caveat: `no run with sanitizers: ${error.message.split("\n").slice(0, 2).join(" ")}` },
    };
  }
}
