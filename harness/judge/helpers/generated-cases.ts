// The full-size cases that a generator exports as `cases`. Their inputs and their answers are cached separately.
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { versionOf } from "../../languages/program.ts";
import { isJavaScript, languageOf } from "../../languages/table.ts";
import type { Case, Problem } from "../../problem/problem.ts";
import { HELPER_SECONDS } from "../../run/program.ts";
import { type CacheKey, cachedValue, hash } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { readText } from "../../system/text.ts";
import { writeFileIn } from "../../system/writing.ts";
import { BruteForce } from "./brute-force.ts";
import { buildHelper, HelperError, hasExport } from "./helper.ts";
import { type Call, ModuleProcess } from "./module-process.ts";

export const GENERATED_GROUP = "generated";

/** Returns the generated cases without their answers, so the brute force does not have to run. */
export async function generatedInputs(context: Context, problem: Problem): Promise<Case[]> {
  if (!mayGenerateCases(context, problem)) return [];
  const generator = await buildHelper(context, problem, "generate");
  if (!hasExport(generator, "cases")) return [];
  const { folder, value: names } = await cachedValue(context, ["inputs", versionOf(generator)], async (target) => {
    const module = new ModuleProcess(context, generator);
    const names = await module.call("caseNames", null);
    // One process makes all the cases, because they may share a source of random numbers.
    const writeCases = async (call: Call): Promise<void> => {
      for (const [index, name] of names.entries()) {
        showProgress(context, `generating the case ${name} of ${problem.id}`);
        await call("writeCase", { name, file: join(target, `${index}.in`) }, { task: `on the case ${name}` });
      }
    };
    await module.inNewProcess(writeCases, HELPER_SECONDS * names.length);
    return names;
  });
  if (names.length === 0) context.warn(`${generator.title} exports \`cases\`, but there is no case in it`);
  const options = problem.defaultCaseOptions();
  return names.map((name, index) => ({
    ...options,
    name: `${GENERATED_GROUP}/${name}`,
    inputFile: join(folder, `${index}.in`),
  }));
}

export async function generatedCases(context: Context, problem: Problem): Promise<Case[]> {
  const cases = await generatedInputs(context, problem);
  if (cases.length === 0) return [];
  if (problem.interactor && !problem.findProgram("brute")) return cases.map((one) => ({ ...one, answerFile: devNull }));
  const brute = new BruteForce(context, problem, await buildHelper(context, problem, "brute"));
  const answered: Case[] = [];
  for (const testCase of cases)
    answered.push({ ...testCase, answerFile: await answerFileOf(context, problem, brute, testCase) });
  return answered;
}

/** Returns undefined if the brute force is too slow. That is cached like an answer, so that nobody waits for it twice. */
async function answerFileOf(
  context: Context,
  problem: Problem,
  brute: BruteForce,
  { name, inputFile }: Case,
): Promise<string | undefined> {
  const input = readFileSync(inputFile);
  const key: CacheKey = ["answer", hash([input]), versionOf(brute.helper), JSON.stringify(problem.files)];
  const { folder, value: isTooSlow } = await cachedValue(context, key, async (target) => {
    showProgress(context, `computing the answer to ${name} of ${problem.id}`);
    try {
      const { output } = await brute.answer(input, { task: `on the case ${name}` });
      writeFileIn(target, "answer", output);
      return false;
    } catch (error) {
      // Only the CPU time counts, because it does not depend on the load. An interactor may need the answer.
      if (error instanceof HelperError && error.exceeded === "cpu" && !problem.interactor) return true;
      throw error;
    }
  });
  if (!isTooSlow) return join(folder, "answer");
  const cause = `${brute.helper.title} needs over ${HELPER_SECONDS} s for it`;
  context.warn(`the case ${name} of ${problem.id} is only timed and not checked, since ${cause}`);
  return undefined;
}

/** `judge` does not need any other kind of generator, so it must not build one, or fail because one is broken. */
export function mayGenerateCases(context: Context, problem: Problem): boolean {
  const source = problem.findProgram("generate");
  if (!source || !isJavaScript(languageOf(context, source))) return false;
  return /\bexport\b[^=;(]*\bcases\b/.test(readText(source));
}

function showProgress({ terminal }: Context, status: string): void {
  if (terminal.hasStatusLine) terminal.showProgress(status.slice(0, 79), true);
}
