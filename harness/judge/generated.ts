import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../languages/cache.ts";
import { isScript, languageOf } from "../languages/table.ts";
import { type Case, storedCases } from "../problem/cases.ts";
import { madeUpSettings } from "../problem/groups.ts";
import type { Problem } from "../problem/problem.ts";
import { findProgram } from "../problem/programs.ts";
import { readText } from "../system/text.ts";
import { answerer, blame, buildHelper, exportsName, loadExports } from "./helpers.ts";

const NAMES = "names.json";
const GROUP = "generated";

/** Its stored cases, then its generated ones. Those are not made if `only` names a stored case or group. */
export async function casesOf(problem: Problem, only?: string): Promise<Case[]> {
  const stored = storedCases(problem);
  const isStored = only !== undefined && only.split("/")[0] !== GROUP && stored.some((one) => isChosen(one, only));
  return isStored ? stored : [...stored, ...(await generatedCases(problem))];
}

export function isChosen({ name }: Case, only?: string): boolean {
  return only === undefined || name === only || name.startsWith(`${only}/`);
}

/** Any other file of that name is a program of the user's, which judging neither needs nor builds. */
function mayHaveGeneratedCases({ folder }: Problem): boolean {
  const source = findProgram(folder, "generate");
  return source !== undefined && isScript(languageOf(source)) && /\bexport\b[^=;(]*\bcases\b/.test(readText(source));
}

/** The inputs of its stored and generated cases, which spares the brute force. */
export async function inputsOf(problem: Problem): Promise<Pick<Case, "name" | "inputFile">[]> {
  return [...storedCases(problem), ...(await generatedInputs(problem))];
}

/** The `cases` that the problem's generator exports. They are made once, in the cache. */
async function generatedInputs(problem: Problem): Promise<Pick<Case, "name" | "inputFile">[]> {
  if (!mayHaveGeneratedCases(problem)) return [];
  const generator = await buildHelper(problem, "generate");
  if (!exportsName(generator, "cases")) return [];
  const { folder } = await cached(["inputs", generator.artifact.folder], async (draft) => {
    const cases = Object.entries(loadExports<{ cases: Record<string, () => string> }>(generator).cases);
    for (const [index, [name, make]] of cases.entries())
      writeFileSync(
        join(draft, `${index}.in`),
        blame(generator, () => Buffer.from(make()), ` on the case ${name}`),
      );
    writeFileSync(join(draft, NAMES), JSON.stringify(cases.map(([name]) => name)));
    return [];
  });
  const names: string[] = JSON.parse(readFileSync(join(folder, NAMES), "utf8"));
  return names.map((name, index) => ({ name: `${GROUP}/${name}`, inputFile: join(folder, `${index}.in`) }));
}

/** Those inputs with the brute force's answers, which are cached too. */
async function generatedCases(problem: Problem): Promise<Case[]> {
  const inputs = await generatedInputs(problem);
  if (inputs.length === 0) return [];
  const brute =
    problem.interactor && !findProgram(problem.folder, "brute") ? undefined : await buildHelper(problem, "brute");
  const terms = [inputs[0].inputFile, brute?.artifact.folder ?? "", JSON.stringify(problem.settings.files ?? {})];
  const { folder } = await cached(["answers", ...terms], async (draft) => {
    const answer = brute && answerer(problem, brute);
    for (const [index, { name, inputFile }] of inputs.entries())
      writeFileSync(
        join(draft, `${index}.ans`),
        (await answer?.(readFileSync(inputFile), ` on the case ${name}`)) ?? "",
      );
    return [];
  });
  const settings = madeUpSettings(problem);
  return inputs.map((input, index) => ({ ...input, answerFile: join(folder, `${index}.ans`), ...settings }));
}
