// The full-size cases that a generator exports as `cases`. Their inputs and their answers are cached separately.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { versionOf } from "../../languages/program.ts";
import { isJavaScript, languageOf } from "../../languages/table.ts";
import type { Case, Problem } from "../../problem/problem.ts";
import { type CacheKey, cached, cachedValue, hashFiles } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { readText } from "../../system/text.ts";
import { BruteForce } from "./brute-force.ts";
import { buildHelper, hasExport } from "./helper.ts";
import { ModuleProcess } from "./module-process.ts";

export const GENERATED_GROUP = "generated";

/** Returns the generated cases without their answers, so the brute force does not have to run. */
export async function generatedInputs(context: Context, problem: Problem): Promise<Case[]> {
  if (!mayGenerateCases(context, problem)) return [];
  const generator = await buildHelper(context, problem, "generate");
  if (!hasExport(generator, "cases")) return [];
  const { folder, value: names } = await cachedValue(context, ["inputs", versionOf(generator)], (target) =>
    new ModuleProcess(context, generator).fresh(async (module) => {
      const names = await module.call("caseNames", null);
      for (const [index, name] of names.entries()) {
        showProgress(context, `generating the case ${name} of ${problem.id}`);
        await module.call("writeCase", { name, file: join(target, `${index}.in`) }, { task: `on the case ${name}` });
      }
      return names;
    }),
  );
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
  const needsAnswers = !problem.interactor || problem.findProgram("brute");
  const helper = needsAnswers ? await buildHelper(context, problem, "brute") : undefined;
  // A random generator can give other inputs after the cache has dropped the old ones, so their contents are the key.
  const inputs = hashFiles(cases.map(({ inputFile }) => inputFile));
  const key: CacheKey = ["answers", inputs, versionOf(helper), JSON.stringify(problem.files)];
  const { folder } = await cached(context, key, async (target) => {
    const brute = helper && new BruteForce(context, problem, helper);
    for (const [index, { name, inputFile }] of cases.entries()) {
      showProgress(context, `computing the answer to ${name} of ${problem.id}`);
      const answer = await brute?.answer(readFileSync(inputFile), { task: `on the case ${name}`, isFresh: true });
      writeFileSync(join(target, `${index}.ans`), answer?.output ?? "");
    }
    return [];
  });
  return cases.map((testCase, index) => ({ ...testCase, answerFile: join(folder, `${index}.ans`) }));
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
