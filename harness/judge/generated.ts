import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../languages/cache.ts";
import { JAVASCRIPT, languageOf } from "../languages/table.ts";
import { type Case, caseSettings } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import { findProgram } from "../problem/programs.ts";
import { readText } from "../system/files.ts";
import { answerer, blame, buildHelper, exportsName, loadExports } from "./helpers.ts";

const NAMES = "names.json";

/** The `cases` that the problem's generator exports, answered by its brute force. They are made once, in the cache. */
export async function generatedCases(problem: Problem): Promise<Case[]> {
  const source = findProgram(problem.folder, "generate");
  // Any other file of that name is a program of the user's, which judging neither needs nor builds.
  if (!source || languageOf(source) !== JAVASCRIPT || !/\bexport\b[^=;(]*\bcases\b/.test(readText(source))) return [];
  const generator = await buildHelper(problem.folder, "generate");
  if (!exportsName(generator, "cases")) return [];
  const brute = await buildHelper(problem.folder, "brute");

  const { folder } = await cached([generator.folder, brute.folder], async (draft) => {
    const cases = Object.entries(loadExports<{ cases: Record<string, () => string> }>(generator).cases);
    const answer = answerer(brute);
    for (const [index, [name, make]] of cases.entries()) {
      const input = blame(generator, () => Buffer.from(make()), ` on the case ${name}`);
      writeFileSync(join(draft, `${index}.in`), input);
      writeFileSync(join(draft, `${index}.ans`), await answer(input, ` on the case ${name}`));
    }
    writeFileSync(join(draft, NAMES), JSON.stringify(cases.map(([name]) => name)));
    return [];
  });
  const names: string[] = JSON.parse(readFileSync(join(folder, NAMES), "utf8"));
  return names.map((name, index) => ({
    name: `generated/${name}`,
    inputFile: join(folder, `${index}.in`),
    answerFile: join(folder, `${index}.ans`),
    ...caseSettings(problem),
  }));
}
