import { createRequire } from "node:module";
import { join } from "node:path";
import * as v from "valibot";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { readText } from "../system/text.ts";
import { checked, positive } from "../system/yaml.ts";
import { fileName, type Settings } from "./settings.ts";

export interface PolygonPackage {
  settings: Settings;
  /** The files that its tests must have. */
  tests: { input: string; answer?: string }[];
  solutions: { source: string; tag: string }[];
}

/** An element with nothing in it is read as "". */
const element = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.optional(
    v.pipe(
      v.unknown(),
      v.transform((value) => value || {}),
      v.object(entries),
    ),
  );

const source = v.object({ path: v.string() });
const program = element({ source: v.optional(source), name: v.optional(v.string()) });
const streamFile = v.optional(v.union([v.literal(""), fileName]));

const schema = v.object({
  problem: v.object({
    names: element({ name: v.optional(v.array(v.object({ value: v.string() }))) }),
    judging: v.object({
      "input-file": streamFile,
      "output-file": streamFile,
      "run-count": v.optional(v.string()),
      testset: v.array(
        v.object({
          name: v.optional(v.string()),
          "time-limit": v.optional(positive),
          "memory-limit": v.optional(positive),
          "test-count": v.optional(v.pipe(v.string(), v.regex(/^\d{1,5}$/, "expected a count"), v.transform(Number))),
          "input-path-pattern": v.optional(v.string()),
          "answer-path-pattern": v.optional(v.string()),
        }),
      ),
    }),
    files: element({
      resources: element({
        file: v.optional(v.array(v.object({ path: v.string(), "for-types": v.optional(v.string()) }))),
      }),
    }),
    assets: element({
      checker: program,
      interactor: program,
      solutions: element({ solution: v.optional(v.array(v.object({ tag: v.string(), source }))) }),
    }),
  }),
});

export function readPolygon(folder: string): PolygonPackage | undefined {
  const file = join(folder, "problem.xml");
  if (!isFile(file)) return undefined;
  const document = parseXml(file);
  if (!document.problem?.judging) return undefined; // Other judges have a file of this name too.
  const { names, judging, assets, files } = checked(file, schema, document).problem;
  const refuse = (what: string): never => {
    throw new UsageError(`${shortPath(file)}: ${what}`);
  };
  if (Number(judging["run-count"]) > 1) refuse("triekit does not run a solution twice on a case");
  const grader = files?.resources?.file?.find((resource) => resource["for-types"]);
  if (grader) refuse(`triekit does not add ${grader.path} to a solution`);
  if (assets?.checker?.name && !assets.checker.source) refuse(`the checker ${assets.checker.name} has no source`);

  const testset = judging.testset.find(({ name }) => name === "tests") ?? judging.testset[0];
  const {
    "time-limit": ms,
    "memory-limit": bytes,
    "input-path-pattern": inputs,
    "answer-path-pattern": answers,
  } = testset;
  const pathOf = (pattern: string, index: number): string =>
    join(
      folder,
      pattern.replace(/%0?(\d*)d/, (_, width) => String(index + 1).padStart(Number(width), "0")),
    );
  const named = (name?: string): string | undefined => (name && !/^std(in|out)$/.test(name) ? name : undefined);
  return {
    settings: {
      name: names?.name?.[0].value,
      compare: "lines",
      checker: assets?.checker?.source?.path,
      interactor: assets?.interactor?.source?.path,
      files: { input: named(judging["input-file"]), output: named(judging["output-file"]) },
      // Polygon has no limit on output.
      limits: { time_limit: ms && ms / 1000, memory: bytes && bytes / 2 ** 20, output: 256 },
    },
    tests: Array.from({ length: testset["test-count"] ?? 0 }, (_, index) => ({
      input: pathOf(inputs ?? "tests/%02d", index),
      answer: pathOf(answers ?? `${inputs ?? "tests/%02d"}.a`, index),
    })),
    solutions: (assets?.solutions?.solution ?? []).map(({ tag, source }) => ({
      tag,
      source: join(folder, source.path),
    })),
  };
}

function parseXml(file: string): { problem?: { judging?: unknown } } {
  const { XMLParser }: typeof import("fast-xml-parser") = createRequire(import.meta.url)("fast-xml-parser");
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
    throw new UsageError(`${shortPath(file)}: ${(error as Error).message}`);
  }
}
