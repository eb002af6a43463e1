import { join } from "node:path";
import * as v from "valibot";
import { Refusal } from "../system/server.ts";
import { describeIssue } from "../system/yaml.ts";
import { ownProblems } from "./find.ts";
import { idFor, pageOf } from "./id.ts";
import { createProblem, type Sketch } from "./scaffold.ts";
import { fileName, readProblemYaml, titleOf } from "./settings.ts";

/** Less than a C++ program needs to start. Some of the extension's parsers misread the unit. */
const LEAST_TRUE_MIB = 4;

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

export interface Imported {
  id: string;
  name: string;
  folder: string;
  /** False if the problem was there already, and was left as it is. */
  isNew: boolean;
  samples: number;
  warnings: string[];
}

/** Makes a folder of one message of Competitive Companion. A contest is one such message for each problem. */
export function importProblem(body: unknown, extension: string): Imported {
  const parsed = v.safeParse(messageSchema, body);
  if (!parsed.success) throw new Refusal(400, `the body is not a problem: ${describeIssue(parsed.issues[0])}`);
  const { name, interactive, timeLimit, memoryLimit, tests, input, output } = parsed.output;
  const url = parsed.output.url || undefined;
  const streams = Object.entries({ input, output }).filter(
    ([, stream]) => stream?.type && !/^std(in|out)$/.test(stream.type),
  );
  const files = streams.flatMap(([side, stream]) =>
    v.is(fileName, stream?.fileName) ? [[side, stream.fileName]] : [],
  );
  const sketch: Sketch = {
    name,
    url,
    seconds: timeLimit ? timeLimit / 1000 : undefined,
    memoryMiB: memoryLimit || undefined,
    settings: {
      type: interactive ? "interactive" : undefined,
      files: files.length > 0 ? Object.fromEntries(files) : undefined,
    },
    samples: tests,
    isInteractive: interactive === true,
  };
  const warnings = [
    interactive &&
      'it is interactive: write its interactor, add "interactor: FILE" to problem.yaml, and put its inputs in data/',
    files.length < streams.length &&
      "its judge uses a file whose name did not arrive: add it under files: in problem.yaml",
    !interactive &&
      tests.some(({ output }) => /(^|[\s:=(,])[-+]?\d+\.\d+(e[-+]?\d+)?([\s,)%]|$)/i.test(output)) &&
      'its answers are decimals: if the statement allows an error, add "validator_flags: float_tolerance 1e-6" to problem.yaml',
    memoryLimit &&
      memoryLimit < LEAST_TRUE_MIB &&
      `a memory limit of ${memoryLimit} MiB is too small to be true: check it in problem.yaml`,
    /hdu\.edu\.cn\/.*showproblem/.test(url ?? "") &&
      "HDU's limits arrive as those for Java: check them in problem.yaml",
  ].filter((warning) => typeof warning === "string");

  // Another problem with the same id gets a number after it.
  for (let copy = 1; ; copy++) {
    const id = idFor(name, url) + (copy === 1 ? "" : `-${copy}`);
    const folder = join(ownProblems(), id);
    const isNew = createProblem(id, extension, sketch) !== undefined;
    if (isNew || holds(folder, sketch)) return { id, name, folder, isNew, samples: tests.length, warnings };
  }
}

function holds(folder: string, { name, url }: Sketch): boolean {
  try {
    const settings = readProblemYaml(folder);
    const { page, isOneProblem } = pageOf(url);
    if (!settings || pageOf(settings.source_url ?? undefined).page !== page) return false;
    return isOneProblem || titleOf(settings) === name;
  } catch {
    return false;
  }
}
