// The tests that cph, an extension for VS Code, keeps in .cph/.NAME_HASH.prob beside a source.
import { createHash } from "node:crypto";
import { readdirSync, utimesSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import { hash } from "../../system/cache.ts";
import { groupBy } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import { ignoringErrors, UsageError } from "../../system/errors.ts";
import { ageMs, isFile, isFolder } from "../../system/files.ts";
import type { Note } from "../../system/notes.ts";
import { readText, withLineFeeds } from "../../system/text.ts";
import { writeAtomically } from "../../system/writing.ts";
import { parseWithSchema } from "../../system/yaml.ts";
import type { CaseFiles } from "../problem.ts";

const stream = v.nullish(v.object({ fileName: v.nullish(v.string()) }));
const schema = v.object({
  tests: v.array(v.object({ input: v.string(), output: v.string() })),
  timeLimit: v.nullish(v.number()),
  memoryLimit: v.nullish(v.number()),
  interactive: v.nullish(v.boolean()),
  customCheckerPath: v.nullish(v.string()),
  input: stream,
  output: stream,
});

export type CphFile = v.InferOutput<typeof schema> & { file: string };

/** The files of cph for the sources of a folder, by the path of the source. */
export function cphFilesIn(context: Context, folder: string): Map<string, string[]> {
  return context.once(`cph ${folder}`, () => {
    const cph = join(folder, ".cph");
    const names = (isFolder(cph) ? readdirSync(cph) : []).filter((name) => /^\..+_\w+\.prob$/.test(name));
    const files = names.map((name) => join(cph, name));
    return groupBy(files, (file) => join(folder, basename(file).replace(/^\.|_[^_]*$/g, "")));
  });
}

/** HASH is the MD5 of the source's path. After a folder was moved no hash matches, and then the newest file is used. */
export function readCphFile(context: Context, source: string): CphFile | undefined {
  return context.once(`cph file ${source}`, () => {
    const files = cphFilesIn(context, dirname(source)).get(source) ?? [];
    const md5 = (): string => createHash("md5").update(source).digest("hex");
    const file = files.find((one) => one.includes(md5())) ?? files.toSorted((a, b) => ageMs(a) - ageMs(b))[0];
    if (!file) return undefined;
    const older = files.filter((one) => one !== file);
    context.notes.push({ reason: "not read, since cph has a newer file for the same source", files: older });
    const document = ignoringErrors(() => JSON.parse(readText(file)));
    if (document === undefined) throw new UsageError(`${context.shortPath(file)} is not valid JSON`);
    return { ...parseWithSchema(context.shortPath(file), schema, document), file };
  });
}

/** A test with no expected output is one that the user only tried by hand. */
export function cphCases(context: Context, source: string, needsAnswers: boolean, notes: Note[]): CaseFiles[] {
  const unanswered: string[] = [];
  const cases: CaseFiles[] = [];
  const tests = readCphFile(context, source)?.tests ?? [];
  for (const [index, { input, output }] of tests.entries()) {
    const name = `cph/${index + 1}`;
    if (output.trim() !== "" || !needsAnswers)
      cases.push({ name, inputFile: asFile(context, input, "in"), answerFile: asFile(context, output, "ans") });
    else if (input.trim() !== "") unanswered.push(name);
  }
  const reason = "not judged, since cph has no expected output";
  if (unanswered.length > 0) notes.push({ reason, files: [source], detail: unanswered.join(", "), isAboutUse: true });
  return cases;
}

function asFile(context: Context, text: string, extension: string): string {
  const file = join(context.cacheFolder(), `cph-${hash([text])}.${extension}`);
  // The cache removes what has not been used for a long time.
  if (isFile(file)) utimesSync(file, new Date(), new Date());
  else writeAtomically(file, withLineFeeds(text).replace(/(?<=[^\n])$/, "\n"));
  return file;
}
