import { join } from "node:path";
import * as v from "valibot";
import { isFile } from "../system/files.ts";
import { Refusal } from "../system/server.ts";
import { ownProblems } from "./find.ts";
import { idFor } from "./id.ts";
import { createProblem, type Sketch } from "./scaffold.ts";
import { describeIssue, readSettings, titleOf } from "./settings.ts";

const limit = v.nullish(v.pipe(v.number(), v.minValue(0), v.maxValue(1e9)));
const stream = v.nullish(v.object({ type: v.nullish(v.string()) }));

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
  const sketch: Sketch = {
    name,
    url,
    seconds: timeLimit ? timeLimit / 1000 : undefined,
    memoryMiB: memoryLimit || undefined,
    settings: interactive ? { type: "interactive" } : {},
    samples: tests,
  };
  const warnings = [
    interactive && "it is interactive, which triekit cannot judge",
    [input, output].some((stream) => stream?.type === "file") &&
      "its judge uses files; triekit uses the standard streams",
    url?.includes("hdu.edu.cn/showproblem") && "HDU's limits arrive as those for Java: check them in problem.yaml",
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
    const settings = isFile(join(folder, "problem.yaml")) ? readSettings(folder) : undefined;
    if (!settings) return false;
    const page = (address?: string | null): string | undefined => address?.replace(/^https?:\/\//, "");
    const isSamePage = page(settings.source_url) === page(url);
    // An address that gives the id names one problem. Any other may be that of a whole contest.
    return isSamePage && (titleOf(settings) === name || idFor("", url) !== idFor(""));
  } catch {
    return false;
  }
}
