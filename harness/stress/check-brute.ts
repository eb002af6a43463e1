// A wrong brute force would make a right solution look wrong, so it is first run on the samples. A copy of the solution
// would make a wrong one look right.

import { readFileSync } from "node:fs";
import { checkOutput } from "../judge/check/output-validator.ts";
import type { CheckResult } from "../judge/result.ts";
import type { Case } from "../problem/problem.ts";
import { comparableText } from "../problem/programs/templates.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, sizeOf } from "../system/files.ts";
import { writeFileIn } from "../system/writing.ts";
import { isInputTooLarge } from "./reference.ts";
import { JudgeError, type Tester } from "./tester.ts";

const MAX_SAMPLES = 4;
const MAX_SAMPLE_BYTES = 2000;
/** A sample can be too large for a brute force, and that is no fault. */
const SAMPLE_SECONDS = 2;

export async function checkBruteForce({ context, solution, reference }: Tester, cases: Case[]): Promise<void> {
  const { brute } = reference;
  if (!brute) return;
  const { title, source, info } = (await brute.build()).helper;
  const tested = solution.program.source ?? "";
  const bruteFiles = [source, ...(info.ownFiles ?? [])].filter(isFile);
  if (isFile(tested) && bruteFiles.map(comparableText).includes(comparableText(tested)))
    context.warn(`${title} is the solution's own code, or includes it, so both can have the same bug`);
  if (solution.problem.interactor) return;
  const small = cases.filter(({ inputFile }) => sizeOf(inputFile) <= MAX_SAMPLE_BYTES);
  const named = small.filter(({ name }) => /sample/i.test(name));
  for (const sample of (named.length > 0 ? named : small).slice(0, MAX_SAMPLES)) {
    const input = readFileSync(sample.inputFile);
    const task = `on the sample ${sample.name}`;
    const output = await brute.answer(input, { task, seconds: SAMPLE_SECONDS }).catch((error) => {
      if (!isInputTooLarge(error, input)) throw error;
      if (error.reason === "crash") context.warn(`${title} crashes ${task}, which may be too large for it`);
    });
    if (!output) continue;
    const result = await context.cleanup.withTempFolder((folder) =>
      checkOutput(context, solution, sample, writeFileIn(folder, "output", output)),
    );
    if (result.verdict === "PE" && solution.problem.checkers.length === 0) {
      reference.hasOwnSpacing = true;
      context.warn(`${title} has other spaces or line breaks than the sample, so spacing is not checked on new inputs`);
    }
    if (result.verdict === "AC" || result.verdict === "PE") continue;
    if (result.verdict === "JE") throw new JudgeError(`${task}, ${describe(result)}`);
    const advice = solution.problem.checkers.length === 0 ? ". If several answers are right, give --checker FILE" : "";
    throw new UsageError(`${title} is wrong ${task}: ${describe(result)}${advice}`);
  }
}

function describe({ difference, message = "the checker rejects its output" }: CheckResult): string {
  if (!difference) return message.split("\n")[0];
  const quoted = (side?: { text: string }): string => (side ? `"${side.text}"` : "nothing");
  return `expected ${quoted(difference.expected)}, found ${quoted(difference.actual)}`;
}
