// The tests that cph, an extension for VS Code, keeps in .cph/.NAME_HASH.prob beside a source.
import { createHash } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import { cached } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { ageMs, isFolder } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { parseWithSchema } from "../../system/yaml.ts";
import type { Limits } from "../limits.ts";
import type { Case } from "../problem.ts";

const schema = v.object({
  tests: v.array(v.object({ input: v.string(), output: v.string() })),
  timeLimit: v.nullish(v.number()),
  memoryLimit: v.nullish(v.number()),
  interactive: v.nullish(v.boolean()),
});

export interface CphFile extends Pick<v.InferOutput<typeof schema>, "tests" | "interactive"> {
  limits: Partial<Limits>;
}

function cphFilesOf(source: string): string[] {
  const folder = join(dirname(source), ".cph");
  const prefix = `.${basename(source)}_`;
  const isForSource = (name: string): boolean =>
    name.startsWith(prefix) && /^\w+\.prob$/.test(name.slice(prefix.length));
  return (isFolder(folder) ? readdirSync(folder) : []).filter(isForSource).map((name) => join(folder, name));
}

export function hasCphFile(source: string): boolean {
  return cphFilesOf(source).length > 0;
}

/** HASH is the MD5 of the source's path. After a folder was moved no hash matches, and then the newest file is used. */
export function readCphFile(context: Context, source: string): CphFile | undefined {
  const files = cphFilesOf(source);
  const hash = createHash("md5").update(source).digest("hex");
  const file = files.find((one) => one.includes(hash)) ?? files.sort((a, b) => ageMs(a) - ageMs(b))[0];
  if (!file) return undefined;

  let document: unknown;
  try {
    document = JSON.parse(readText(file));
  } catch {
    throw new UsageError(`${context.shortPath(file)} is not valid JSON`);
  }
  const { tests, interactive, timeLimit, memoryLimit } = parseWithSchema(context.shortPath(file), schema, document);
  const limits = { seconds: timeLimit ? timeLimit / 1000 : undefined, memoryMiB: memoryLimit || undefined };
  return { tests, interactive, limits };
}

/** The tests become files in the cache. A test with no expected output is one that the user only tried by hand. */
export async function cphCases(
  context: Context,
  { tests }: CphFile,
  needsAnswers: boolean,
): Promise<Pick<Case, "name" | "inputFile" | "answerFile">[]> {
  const { folder } = await cached(context, ["cph", JSON.stringify(tests)], async (target) => {
    const asFile = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/(?<=[^\n])$/, "\n");
    for (const [index, { input, output }] of tests.entries()) {
      writeFileSync(join(target, `${index + 1}.in`), asFile(input));
      writeFileSync(join(target, `${index + 1}.ans`), asFile(output));
    }
    return [];
  });
  return tests.flatMap(({ input, output }, index) => {
    const [name, stem] = [`cph/${index + 1}`, join(folder, `${index + 1}`)];
    if (output.trim() !== "" || !needsAnswers) return { name, inputFile: `${stem}.in`, answerFile: `${stem}.ans` };
    if (input.trim() !== "") context.warn(`not judged: ${name} has no expected output`);
    return [];
  });
}
