import { join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { ignoringErrors } from "../../system/errors.ts";
import { HttpError } from "../../system/server.ts";
import { escapeText } from "../../system/terminal.ts";
import { counted, withLineFeeds } from "../../system/text.ts";
import { describeIssue } from "../../system/yaml.ts";
import { userProblemsFolder } from "../find.ts";
import { fileName, readProblemYaml, titleOf } from "../settings/problem-yaml.ts";
import { idFor, pageOf } from "./id.ts";
import { createProblem, type NewProblem, warnIfHidingKitProblem } from "./scaffold.ts";

/** A C++ program needs more than this to start. A smaller limit means that the extension has misread the unit. */
const MIN_MEMORY_MIB = 4;

const limit = v.nullish(v.pipe(v.number(), v.minValue(0), v.maxValue(1e9)));
const stream = v.nullish(v.object({ type: v.nullish(v.string()), fileName: v.nullish(v.string()) }));

const messageSchema = v.object({
  name: v.string(),
  url: v.nullish(v.string()),
  interactive: v.nullish(v.boolean()),
  timeLimit: limit,
  memoryLimit: limit,
  tests: v.array(v.object({ input: v.string(), output: v.string() })),
  input: stream,
  output: stream,
});

type CompanionMessage = v.InferOutput<typeof messageSchema>;

/** Writes the text of an input.format for these samples, or gives up. */
type FormatWriter = (inputs: string[]) => string | undefined;

/** Makes a folder from one message of Competitive Companion. A contest arrives as one message for each problem. */
export function importProblem(context: Context, body: unknown, extension: string, formatFor: FormatWriter): void {
  const { success, issues, output: message } = v.safeParse(messageSchema, body);
  if (!success) throw new HttpError(400, `the body is not a problem: ${describeIssue(issues[0])}`);
  const { name, url, tests } = message;
  const problem = newProblemOf(message, formatFor);
  // If a different problem has this id, a number is added to it.
  for (let copy = 1; ; copy++) {
    const id = idFor(name, url ?? "") + (copy === 1 ? "" : `-${copy}`);
    const folder = join(userProblemsFolder(), id);
    const created = createProblem(context, id, extension, problem);
    const isNew = created !== undefined;
    if (!isNew && !holdsProblem(context, folder, problem)) continue;
    const outcome = isNew ? counted(tests.length, "sample") : "exists already, left as it is";
    context.terminal.print(escapeText(`${context.shortPath(folder)}  ${name}  (${outcome})`));
    if (isNew) {
      for (const warning of warningsOf(message)) context.warn(`${id}: ${warning}`);
      warnIfHidingKitProblem(context, id);
    }
    return;
  }
}

/** The streams that the judge replaces by files, each with the file's name if a valid one arrived. */
function fileStreams({ input, output }: CompanionMessage): [stream: string, name?: string][] {
  return Object.entries({ input, output })
    .filter(([, stream]) => stream?.type && !/^std(in|out)$/.test(stream.type))
    .map(([key, stream]) => [key, v.is(fileName, stream?.fileName) ? stream.fileName : undefined]);
}

function newProblemOf(message: CompanionMessage, formatFor: FormatWriter): NewProblem {
  const { name, url, interactive, timeLimit, memoryLimit, tests } = message;
  const files = fileStreams(message).filter(([, name]) => name);
  const format = !interactive && formatFor(tests.map(({ input }) => asJudgeData(input)));
  const folderFiles = sampleFiles(message);
  if (format) folderFiles["input.format"] = format;
  return {
    name,
    url: url || undefined,
    limits: { seconds: Number(timeLimit) / 1000, memoryMiB: Number(memoryLimit) },
    settings: {
      // Kattis ignores letter case and spacing.
      compare: /^https?:\/\/([\w-]+\.)*kattis\.com\//.test(url ?? "") ? "tokens" : "lines",
      type: interactive ? "interactive" : undefined,
      files: files.length > 0 ? Object.fromEntries(files) : undefined,
    },
    files: folderFiles,
  };
}

/** The sample of an interactive problem shows the two sides of a dialogue. It is not an input for the interactor. */
function sampleFiles({ tests, interactive }: CompanionMessage): Record<string, string> {
  const withPrefix = (mark: string, text: string): string => asJudgeData(text).replace(/.*\n/g, (line) => mark + line);
  const width = String(tests.length).length;
  const files = tests.map(({ input, output }, index) => {
    const stem = `data/sample/${String(index + 1).padStart(width, "0")}`;
    if (interactive) return { [`${stem}.interaction`]: withPrefix("<", input) + withPrefix(">", output) };
    return { [`${stem}.in`]: asJudgeData(input), [`${stem}.ans`]: asJudgeData(output) };
  });
  return Object.fromEntries(files.flatMap(Object.entries));
}

/** Text from a web page has CRLF line ends and no-break spaces, which the judge's own files do not have. */
function asJudgeData(text: string): string {
  const plain = withLineFeeds(text).replaceAll("\u00a0", " ");
  return plain === "" || plain.endsWith("\n") ? plain : `${plain}\n`;
}

function warningsOf(message: CompanionMessage): string[] {
  const { url, interactive, memoryLimit, tests } = message;
  const warnings: string[] = [];
  if (interactive)
    warnings.push(
      'it is interactive: write its interactor, add "interactor: FILE" to problem.yaml, and put its inputs in data/',
    );
  const lacksFileName = fileStreams(message).some(([, name]) => !name);
  if (lacksFileName)
    warnings.push("its judge uses a file whose name did not arrive: add it under files: in problem.yaml");
  const hasDecimals = tests.some(({ output }) => /(^|[\s:=(,])[-+]?\d+\.\d+(e[-+]?\d+)?([\s,)%]|$)/i.test(output));
  if (!interactive && hasDecimals)
    warnings.push(
      'its answers are decimals: if the statement allows an error, add "validator_flags: float_tolerance 1e-6" to problem.yaml',
    );
  if (memoryLimit && memoryLimit < MIN_MEMORY_MIB)
    warnings.push(`a memory limit of ${memoryLimit} MiB is too small to be true: check it in problem.yaml`);
  const isHdu = /hdu\.edu\.cn\/.*showproblem/.test(url ?? "");
  if (isHdu) warnings.push("HDU's limits arrive as those for Java: check them in problem.yaml");
  return warnings;
}

function holdsProblem(context: Context, folder: string, { name, url }: NewProblem): boolean {
  const settings = ignoringErrors(() => readProblemYaml(context, folder));
  const { page, isOneProblem } = pageOf(url);
  if (!settings || pageOf(settings.source_url ?? undefined).page !== page) return false;
  return isOneProblem || titleOf(settings) === name;
}
