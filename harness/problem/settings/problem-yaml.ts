import { join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { mapping, positive, readYaml, text, words } from "../../system/yaml.ts";
import type { Limits, StatedLimits } from "../limits.ts";
import { FILE_NAME } from "./flags.ts";

export const fileName = v.pipe(text, v.regex(FILE_NAME, "expected a file's name, such as sort.in"));

const LANGUAGE_LIMITS = { time_limit: v.nullish(positive), memory: v.nullish(positive) };
const LIMITS = { ...LANGUAGE_LIMITS, output: v.nullish(positive) };
const languageLimits = mapping(v.looseObject(LANGUAGE_LIMITS));

const KEYS = {
  problem_format_version: v.nullish(text),
  name: v.nullish(v.union([text, v.record(v.string(), v.nullish(text))])),
  teaches: v.nullish(text),
  lesson: v.fallback(v.nullish(v.number()), undefined),
  source_url: v.nullish(text),
  type: v.nullish(words),
  validation: v.nullish(words),
  validator_flags: v.nullish(words),
  compare: v.nullish(v.picklist(["lines", "exact", "tokens"])),
  checker: v.nullish(text),
  interactor: v.nullish(text),
  files: v.nullish(
    mapping(v.strictObject({ input: v.nullish(fileName), output: v.nullish(fileName) }, "expected input or output")),
  ),
  constants: v.nullish(mapping(v.record(v.string(), v.unknown()))),
  solution_limits: v.nullish(v.picklist(["base"])),
};

/** The schema depends on the context, because `limits` can have the key of a language from triekit.yaml. */
function problemSchema({ languages }: Context) {
  const byLanguage = Object.fromEntries(languages.map(({ key }) => [key, v.nullish(languageLimits)]));
  const limits = mapping(v.looseObject({ ...byLanguage, ...LIMITS }));
  return mapping(v.looseObject({ ...KEYS, limits: v.nullish(limits) }));
}

/** The keys of problem.yaml. The loaders translate other judges' files into the same keys. */
export type Settings = v.InferOutput<ReturnType<typeof problemSchema>>;

export function readProblemYaml(context: Context, folder: string): Settings | undefined {
  return readYaml(context, join(folder, "problem.yaml"), problemSchema(context));
}

/** The keys of problem.yaml win over those of another judge's file. */
export function mergeSettings(problemYaml: Settings = {}, other: Settings): Settings {
  const hasIcpcKeys = problemYaml.validator_flags || problemYaml.problem_format_version;
  const compare = problemYaml.compare ?? (hasIcpcKeys ? "tokens" : other.compare);
  return { ...other, ...problemYaml, compare, limits: { ...other.limits, ...problemYaml.limits } };
}

export function titleOf({ name }: Settings): string | undefined {
  if (typeof name !== "object" || name === null) return name ?? undefined;
  return name.en ?? Object.values(name)[0] ?? undefined;
}

export function statedLimits(context: Context, folder: string, { limits }: Settings): StatedLimits {
  const convert = (stated?: v.InferOutput<typeof languageLimits> | null): Partial<Limits> => ({
    seconds: stated?.time_limit ?? undefined,
    memoryMiB: stated?.memory ?? undefined,
  });
  // Legacy ICPC packages have no key for the time limit, so Kattis and DOMjudge keep it in a file.
  const seconds =
    limits?.time_limit ??
    readTimeLimit(context, join(folder, ".timelimit"), /^\s*(\S.*)/) ??
    readTimeLimit(context, join(folder, "domjudge-problem.ini"), /^\s*timelimit\s*=\s*['"]?([^'"\s]*)/m);
  const byLanguage = context.languages.map(({ key }) => [key, convert(limits?.[key] as typeof limits)]);
  return {
    base: { ...convert(limits), seconds, outputMiB: limits?.output ?? undefined },
    byLanguage: Object.fromEntries(byLanguage),
  };
}

/** Reads the number of seconds that the pattern's first group matches in the file. */
export function readTimeLimit(context: Context, file: string, pattern: RegExp): number | undefined {
  const found = isFile(file) ? readText(file).match(pattern)?.[1] : undefined;
  if (found === undefined) return undefined;
  if (Number(found) > 0 && Number.isFinite(Number(found))) return Number(found);
  throw new UsageError(`${context.shortPath(file)}: expected a time limit in seconds, found "${found}"`);
}

/** ICPC has these keys under `limits`, but they do not limit a solution's run. */
const OTHER_ICPC_LIMITS = /^(time_(multipliers?|safety_margin|resolution)|code|compilation_\w+|validation_\w+)$/;
/** A package may have any keys. We warn only about those whose names suggest that they affect a verdict. */
const MAY_AFFECT_VERDICT =
  /time|memory|limit|toleran|precision|^eps|check|compar|validat|interact|flags|^spj|^(in|out)put|^file/i;

export function warnOfUnusedKeys(context: Context, folder: string, settings: Settings): void {
  const unusedLimits = Object.entries(settings.limits ?? {}).flatMap(([key, value]) => {
    const isLanguage = context.languages.some((language) => language.key === key);
    if (!isLanguage) return key in LIMITS || OTHER_ICPC_LIMITS.test(key) ? [] : `limits.${key}`;
    return Object.keys(value ?? {}).flatMap((inner) => (inner in LANGUAGE_LIMITS ? [] : `limits.${key}.${inner}`));
  });
  const unusedKeys = Object.keys(settings).filter(
    (key) => !(key in KEYS) && key !== "limits" && MAY_AFFECT_VERDICT.test(key),
  );
  const unused = [...unusedKeys, ...unusedLimits].join(", ");
  if (unused) context.warn(`${context.shortPath(join(folder, "problem.yaml"))}: unknown, and not used: ${unused}`);
}
