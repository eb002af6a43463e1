// The kit gives Node a large stack, but a judge may not. The run with the large stack decides the verdict. If it passes and
// may have needed that stack, further runs with Node's own stack find out. They can only add a notice.
import { join } from "node:path";
import type { Program } from "../languages/program.ts";
import { isJavaScript } from "../languages/table.ts";
import type { Case } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { kitRoot } from "../system/paths.ts";
import { readText } from "../system/text.ts";
import { judgeCase } from "./case.ts";
import type { CaseResult } from "./result.ts";
import type { Solution } from "./solution.ts";

const OVERFLOW = "Maximum call stack size exceeded";
/** Node's own stack has 984 KiB. The depth that a program reaches in it varies a little from run to run. */
const SAFE_STACK_KIB = 600;
/** A program may catch the overflow and print no message. Then it must fail this often, since it may fail by chance. */
const SILENT_FAILURES = 3;
const REPORTER = join(kitRoot, "harness/languages/javascript/report-stack.cjs");

/** Like `judgeCase`, but it warns if the case passes only because of the large stack. */
export async function judgeAndCheckStack(
  context: Context,
  solution: Solution,
  testCase: Case,
  keepsOutput?: boolean,
): Promise<CaseResult> {
  if (!hasLargeStack(solution.program)) return judgeCase(context, solution, testCase, keepsOutput);
  const name = context.shortPath(solution.submission.source);
  const notice = `${name} needs more stack than plain Node has, so it may crash on a judge: see "Deep recursion" in docs/languages.md`;
  const { result, stackKiB } = await judgeAndMeasureStack(context, solution, testCase, keepsOutput);
  if (result.verdict !== "AC" || stackKiB < SAFE_STACK_KIB) return result;
  if (context.warnings.has(notice) || (await overflowsPlainStack(context, solution, testCase))) context.warn(notice);
  return result;
}

/** A `--command`, or the user's own `run` command, does not get the kit's stack. */
function hasLargeStack({ language, build }: Program): boolean {
  return build !== undefined && isJavaScript(language) && typeof language?.run === "function";
}

/** `stackKiB` is infinite if it cannot be measured. */
function judgeAndMeasureStack(
  context: Context,
  solution: Solution,
  testCase: Case,
  keepsOutput?: boolean,
): Promise<{ result: CaseResult; stackKiB: number }> {
  return context.cleanup.withTempFolder(async (folder) => {
    const report = join(folder, "stack");
    const program = withFlags(solution.program, (stackFlag) => [stackFlag, "--require", REPORTER]);
    const measured = { ...solution, program, env: { ...solution.env, TRIEKIT_STACK_REPORT: report } };
    const result = await judgeCase(context, process.platform === "linux" ? measured : solution, testCase, keepsOutput);
    return { result, stackKiB: (isFile(report) && Number(readText(report))) || Infinity };
  });
}

async function overflowsPlainStack(context: Context, solution: Solution, testCase: Case): Promise<boolean> {
  const plain = { ...solution, program: withFlags(solution.program, () => []) };
  for (let failures = 0; failures < SILENT_FAILURES; failures++) {
    const { verdict, run } = await judgeCase(context, plain, testCase);
    if (verdict === "AC") return false;
    if (run.stderr.includes(OVERFLOW)) return true;
  }
  return true;
}

/** Replaces the kit's own flag for the size of the stack. A size among the user's flags comes later, and stays. */
function withFlags(program: Program, replace: (stackFlag: string) => string[]): Program {
  const command: Program["command"] = (memoryMiB, args) => {
    const words = program.command(memoryMiB, args);
    const ownFlag = words.findIndex((word) => word.startsWith("--stack-size="));
    return words.toSpliced(ownFlag, 1, ...replace(words[ownFlag]));
  };
  return { ...program, command };
}
