// A problem that was exported from Hydro. Its config.yaml is in the folder or in testdata/, or there is none.
import { devNull } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile, isFolder, isInside, pathsIn, relativeName } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { mapping, preprocessed, readYaml, text } from "../../system/yaml.ts";
import { userFolderOf } from "../find.ts";
import type { Limits } from "../limits.ts";
import type { Case, Problem } from "../problem.ts";
import { fileName, mergeSettings, type Settings } from "../settings/problem-yaml.ts";
import type { Loader } from "./folder.ts";

/** Parses a number with a unit. `units` has the factor of each unit. */
const amount = (units: Record<string, number>, example: string) =>
  v.pipe(
    text,
    v.transform((given) => {
      const [, number, unit] = given.toLowerCase().match(/^([\d.]+)\s*([a-z]*)$/) ?? [];
      return Number(number) * units[unit];
    }),
    v.check((value) => value > 0, `expected an amount such as ${example}`),
  );

const program = preprocessed((value) => (value as { file?: unknown }).file ?? value, text);

const LIMITS = {
  time: v.nullish(amount({ "": 0.001, ms: 0.001, s: 1 }, "1s or 500ms")),
  memory: v.nullish(amount({ "": 1, k: 1 / 1024, kb: 1 / 1024, m: 1, mb: 1, mib: 1, g: 1024, gb: 1024 }, "256m")),
};
const caseList = v.nullish(v.array(v.object({ ...LIMITS, input: v.nullish(text), output: v.nullish(text) })));
const KEYS = {
  ...LIMITS,
  type: v.nullish(text),
  checker_type: v.nullish(text),
  checker: v.nullish(program),
  interactor: v.nullish(program),
  filename: v.nullish(fileName),
  cases: caseList,
  subtasks: v.nullish(v.array(v.object({ ...LIMITS, id: v.nullish(text), cases: caseList }))),
};
const schema = mapping(v.looseObject(KEYS));

type Config = v.InferOutput<typeof schema>;

const DEFAULTS = { time: 1, memory: 256 };

export const hydroLoader: Loader = async (context, folder, problemYaml) => {
  const testdata = join(folder, "testdata");
  const candidates = [folder, testdata].flatMap((inner) => [join(inner, "config.yaml"), join(inner, "config.yml")]);
  const found = candidates.find(isHydroConfig);
  const isExport = isFolder(testdata) && ["title", "pid"].some((key) => key in (problemYaml ?? {}));
  if (!found && !isExport) return undefined;
  const file = found ?? join(testdata, "config.yaml");
  const config = readYaml(context, file, schema) ?? {};
  const settings = mergeSettings(problemYaml, settingsOf(context, file, config));
  // The limits in problem.yaml win over those of a subtask too.
  const unlessStated = ({ seconds, memoryMiB }: Partial<Limits>): Partial<Limits> => ({
    seconds: problemYaml?.limits?.time_limit ? undefined : seconds,
    memoryMiB: problemYaml?.limits?.memory ? undefined : memoryMiB,
  });

  const casesOf = async (problem: Problem): Promise<Case[]> => {
    const listed = listedCases(context, problem, file, config);
    const saved = join(userFolderOf(problem), "data");
    let own = listed;
    if (listed.length === 0) {
      const stored = await problem.storedCases();
      own = stored.map((one) => inSubtask(one, config));
    }
    const cases = own.map((one) => ({ ...one, limits: one.limits && unlessStated(one.limits) }));
    return listed.length > 0 && isFolder(saved) ? [...cases, ...problem.casesIn(saved)] : cases;
  };
  const adapt = (problem: Problem): Partial<Problem> => ({
    comparison: settings.compare === "exact" && !problemYaml?.compare ? "whole lines" : problem.comparison,
    storedCases: () => casesOf(problem),
    checkers: problem.checkers.map((checker) => ({ ...checker, shareOfPoints })),
    interactor: problem.interactor && { ...problem.interactor, shareOfPoints },
  });
  return { settings, settingsFile: file, casesFolder: dirname(file) === testdata ? testdata : undefined, adapt };
};

/** Without a list of cases, a name such as 2-1.in puts a case into subtask 2. */
function inSubtask(testCase: Case, { subtasks }: Config): Case {
  const subtaskId = testCase.name.match(/(\d+)[-_]\d+$/)?.[1];
  const subtask = subtasks?.find(({ id }) => id && id === subtaskId);
  return {
    ...testCase,
    limits: subtask && { seconds: subtask.time ?? undefined, memoryMiB: subtask.memory ?? undefined },
  };
}

function isHydroConfig(file: string): boolean {
  const hydroKey = /^[\s{]*(time|memory|checker(_type)?|interactor|filename|subtasks|cases)\s*:/m;
  return isFile(file) && hydroKey.test(readText(file));
}

/** Hydro reads points up to 1 as a share of the full score, and larger points as a percentage. */
function shareOfPoints(points: number): number {
  return points > 1 ? points / 100 : points;
}

function settingsOf(context: Context, file: string, config: Config): Settings {
  const { type, time, memory, checker, interactor, filename } = config;
  const protocol = config.checker_type ?? "default";
  const cannotJudge = `${context.shortPath(file)}: triekit cannot judge by`;
  if (type && !["default", "interactive"].includes(type)) throw new UsageError(`${cannotJudge} type: ${type}`);
  if (Number(config.multi_pass) > 1) throw new UsageError(`${cannotJudge} multi_pass`);
  if (!["default", "strict", "testlib"].includes(protocol))
    throw new UsageError(`${cannotJudge} checker_type: ${protocol}`);
  if (protocol === "testlib" && !checker) throw new UsageError(`${cannotJudge} checker_type: testlib with no checker`);

  const unused = Object.keys(config).filter((key) => !(key in KEYS));
  if (checker && protocol !== "testlib") unused.push("checker (it has no checker_type: testlib)");
  if (unused.length > 0) context.warn(`${context.shortPath(file)}: not used: ${unused.join(", ")}`);
  const beside = (name?: string | null): string | undefined => (name ? join(dirname(file), name) : undefined);
  return {
    type: type ? [type] : undefined,
    compare: protocol === "strict" ? "exact" : "lines",
    checker: protocol === "testlib" ? beside(checker) : undefined,
    interactor: type === "interactive" ? beside(interactor) : undefined,
    files: filename ? { input: `${filename}.in`, output: `${filename}.out` } : undefined,
    limits: { time_limit: time ?? DEFAULTS.time, memory: memory ?? DEFAULTS.memory },
  };
}

function listedCases(context: Context, problem: Problem, configFile: string, { cases, subtasks }: Config): Case[] {
  const folder = dirname(configFile);
  const pathOf = (name?: string | null): string => {
    if (!name || name === "/dev/null") return devNull;
    const path = resolve(folder, name);
    if (isInside(folder, path) && isFile(path)) return path;
    throw new UsageError(`${context.shortPath(configFile)} lists ${name}, but there is no such file beside it`);
  };
  const groups: NonNullable<Config["subtasks"]> = cases?.length ? [{ cases }] : (subtasks ?? []);
  const options = problem.defaultCaseOptions();
  const listed = groups.flatMap((group) =>
    (group.cases ?? []).map(({ input, output, time, memory }): Case => {
      const inputFile = pathOf(input);
      const answerFile = pathOf(output);
      const name = relativeName(problem.folder, input ? inputFile : answerFile).replace(/\.\w+$/, "");
      const limits = { seconds: time ?? group.time ?? undefined, memoryMiB: memory ?? group.memory ?? undefined };
      return { ...options, name, inputFile, answerFile, limits };
    }),
  );
  const files = pathsIn(folder).filter((path) => path.endsWith(".in") && !listed.some((one) => one.inputFile === path));
  if (listed.length > 0)
    context.warnOfAll(`not judged, since ${basename(configFile)} does not list them`, files.map(context.shortPath));
  return listed;
}
