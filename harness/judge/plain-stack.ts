// The kit gives Node a large stack, but a judge may not. So a case first runs with Node's own stack, which costs nothing
// if that is enough. Otherwise the large stack decides the verdict, and the user is told.
import type { Program } from "../languages/program.ts";
import { withoutComments } from "../languages/source-text.ts";
import { isJavaScript } from "../languages/table.ts";
import type { Case } from "../problem/problem.ts";
import type { Context } from "../system/context.ts";
import { isFile } from "../system/files.ts";
import { readText } from "../system/text.ts";
import { judgeCase } from "./case.ts";
import type { CaseResult } from "./result.ts";
import type { Solution } from "./solution.ts";

const OVERFLOW = "Maximum call stack size exceeded";

/** Like `judgeCase`, but it warns if the case passes only because of the large stack. */
export async function judgeAndCheckStack(
  context: Context,
  solution: Solution,
  testCase: Case,
  keepsOutput?: boolean,
): Promise<CaseResult> {
  const program = withPlainStack(solution.program);
  if (!program) return judgeCase(context, solution, testCase, keepsOutput);
  const plain = await judgeCase(context, { ...solution, program }, testCase, keepsOutput);
  const mayHaveOverflowed = plain.verdict !== "AC" && (plain.run.stderr.includes(OVERFLOW) || catchesErrors(program));
  if (!mayHaveOverflowed) return plain;

  const result = await judgeCase(context, solution, testCase, keepsOutput);
  if (result.verdict === "AC") {
    const name = context.shortPath(solution.submission.source);
    context.warn(
      `${name} needs more stack than plain Node has, so it may crash on a judge: see "Deep recursion" in docs/languages.md`,
    );
  }
  return result;
}

/** Returns undefined unless the kit itself sets the size of the stack. A size among the user's flags stays. */
function withPlainStack(program: Program): Program | undefined {
  const { language, build } = program;
  if (!build || !isJavaScript(language) || typeof language?.run !== "function") return undefined;
  const command: Program["command"] = (memoryMiB, args) => {
    const words = program.command(memoryMiB, args);
    const ownFlag = words.findIndex((word) => word.startsWith("--stack-size="));
    return words.filter((_, index) => index !== ownFlag);
  };
  return { ...program, command };
}

/** Such a program can fail from an overflow without Node's message. */
function catchesErrors({ info: { ownFiles = [] } }: Program): boolean {
  const codes = ownFiles.filter(isFile).map((file) => withoutComments(readText(file)));
  return codes.some((code) => /\bcatch\b|\bfinally\b|uncaughtException|unhandledRejection/.test(code));
}
