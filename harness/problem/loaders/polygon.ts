// A Polygon package, which problem.xml describes.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { cached } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { parseWithSchema, positive, preprocessed } from "../../system/yaml.ts";
import type { Problem, Submission } from "../problem.ts";
import { icpcExpectation } from "../programs/expectations.ts";
import { exampleSubmission } from "../programs/submissions.ts";
import { fileName, mergeSettings, type Settings } from "../settings/problem-yaml.ts";
import type { Loader } from "./folder.ts";

/** The XML parser returns "" for an empty element. */
const element = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.optional(preprocessed((value) => value || {}, v.object(entries)));

const source = v.object({ path: v.string() });
const program = element({ source: v.optional(source), name: v.optional(v.string()) });
const streamFile = v.optional(v.union([v.literal(""), fileName]));

const testset = v.object({
  name: v.optional(v.string()),
  "time-limit": v.optional(positive),
  "memory-limit": v.optional(positive),
  "test-count": v.optional(v.pipe(v.string(), v.regex(/^\d{1,5}$/, "expected a count"), v.transform(Number))),
  "input-path-pattern": v.optional(v.string()),
  "answer-path-pattern": v.optional(v.string()),
});
const resource = v.object({ path: v.string(), "for-types": v.optional(v.string()) });
const solutions = element({ solution: v.optional(v.array(v.object({ tag: v.string(), source }))) });

const schema = v.object({
  problem: v.object({
    names: element({ name: v.optional(v.array(v.object({ value: v.string() }))) }),
    judging: v.object({
      "input-file": streamFile,
      "output-file": streamFile,
      "run-count": v.optional(v.string()),
      testset: v.array(testset),
    }),
    files: element({ resources: element({ file: v.optional(v.array(resource)) }) }),
    assets: element({ checker: program, interactor: program, solutions }),
  }),
});

type Package = v.InferOutput<typeof schema>["problem"];

/** Most of Polygon's tags are the names of ICPC's folders. These two are not. */
const FOLDER_OF_TAG: Record<string, string | undefined> = { main: "accepted", "presentation-error": "wrong_answer" };

export const polygonLoader: Loader = async (context, folder, problemYaml) => {
  const file = join(folder, "problem.xml");
  const document = isFile(file) ? await parseXml(context, file) : undefined;
  if (!document?.problem?.judging) return undefined; // Other judges also have a file with this name.
  const polygon = parseWithSchema(context.shortPath(file), schema, document).problem;
  const unsupported = unsupportedFeature(polygon);
  if (unsupported) throw new UsageError(`${context.shortPath(file)}: ${unsupported}`);
  const adapt = (problem: Problem): Partial<Problem> => ({
    async storedCases() {
      requireTests(context, problem, polygon);
      const cases = await problem.storedCases();
      for (const testCase of cases) testCase.inputFile = await withUnixLineEnds(context, testCase.inputFile);
      return cases;
    },
    submissions: () => [...problem.submissions(), ...listedSolutions(folder, polygon)],
  });
  return { settings: mergeSettings(problemYaml, settingsOf(polygon)), settingsFile: file, adapt };
};

/** Polygon's tests often have CRLF line ends, which its Linux judges convert. Returns a converted copy if one is needed. */
async function withUnixLineEnds(context: Context, file: string): Promise<string> {
  const bytes = readFileSync(file);
  if (!bytes.includes("\r\n")) return file;
  const { folder } = await cached(context, ["unix-line-ends", file], async (target) => {
    writeFileSync(join(target, "input"), bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
    return [file];
  });
  context.aliasPath(join(folder, "input"), file);
  return join(folder, "input");
}

function unsupportedFeature({ judging, files, assets }: Package): string | undefined {
  if (Number(judging["run-count"]) > 1) return "triekit does not run a solution twice on a case";
  const grader = files?.resources?.file?.find((resource) => resource["for-types"]);
  if (grader) return `triekit does not add ${grader.path} to a solution`;
  const { name, source } = assets?.checker ?? {};
  if (name && !source && !name.startsWith("std::")) return `the checker ${name} has no source`;
  return undefined;
}

function mainTestset({ judging: { testset } }: Package): Package["judging"]["testset"][number] {
  return testset.find(({ name }) => name === "tests") ?? testset[0];
}

function settingsOf(polygon: Package): Settings {
  const { names, judging, assets } = polygon;
  const { "time-limit": ms, "memory-limit": bytes } = mainTestset(polygon);
  const realFile = (name?: string): string | undefined => (name && !/^std(in|out)$/.test(name) ? name : undefined);
  return {
    name: names?.name?.[0].value,
    compare: "lines",
    checker: assets?.checker?.source?.path ?? assets?.checker?.name?.replace(/^std::/, ""),
    interactor: assets?.interactor?.source?.path,
    files: { input: realFile(judging["input-file"]), output: realFile(judging["output-file"]) },
    // Polygon has no output limit, so we choose a large one.
    limits: { time_limit: ms && ms / 1000, memory: bytes && bytes / 2 ** 20, output: 256 },
  };
}

/** Polygon's smaller packages leave out the tests that a generator makes. */
function requireTests(context: Context, { folder, interactor }: Problem, polygon: Package): void {
  const testset = mainTestset(polygon);
  const inputs = testset["input-path-pattern"] ?? "tests/%02d";
  const patterns = interactor ? [inputs] : [inputs, testset["answer-path-pattern"] ?? `${inputs}.a`];
  const testCount = testset["test-count"] ?? 0;
  for (let test = 1; test <= testCount; test++) {
    const paddedNumber = (_: string, width: string): string => `${test}`.padStart(Number(width), "0");
    const names = patterns.map((pattern) => pattern.replace(/%0?(\d*)d/, paddedNumber));
    const missing = names.map((name) => join(folder, name)).find((file) => !isFile(file));
    const advice = "download the full package, or run its doall script";
    if (missing) throw new UsageError(`${context.shortPath(missing)} is missing: ${advice}`);
  }
}

function listedSolutions(folder: string, { assets }: Package): Submission[] {
  return (assets?.solutions?.solution ?? []).map(({ tag, source }) => {
    const expectation = icpcExpectation(FOLDER_OF_TAG[tag] ?? tag.replaceAll("-", "_"), false);
    return exampleSubmission(folder, join(folder, source.path), expectation ? [expectation] : []);
  });
}

async function parseXml(context: Context, file: string): Promise<{ problem?: { judging?: unknown } }> {
  const { XMLParser } = await import("fast-xml-parser");
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    isArray: (name, _path, _isLeaf, isAttribute) =>
      !isAttribute && ["name", "testset", "solution", "file"].includes(name),
  });
  try {
    return parser.parse(readText(file), true);
  } catch (error) {
    throw new UsageError(`${context.shortPath(file)}: ${(error as Error).message}`);
  }
}
