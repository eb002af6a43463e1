import { join } from "node:path";
import * as v from "valibot";
import { languages } from "../languages/table.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { mapping, positive, readYaml, text, words } from "../system/yaml.ts";

/** A name alone, so that it cannot lead out of the folder where a solution starts. */
export const fileName = v.pipe(text, v.regex(/^(?!\.+$)[^/\\:\p{Cc}]+$/u, "expected a file's name, such as sort.in"));

const languageLimits = mapping(v.looseObject({ time_limit: v.nullish(positive), memory: v.nullish(positive) }));

const LIMITS = { time_limit: v.nullish(positive), memory: v.nullish(positive), output: v.nullish(positive) };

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

/** `limits` takes the key of any language, and the user may have added some. */
function problemSchema() {
  const ofLanguages = Object.fromEntries(languages().map(({ key }) => [key, v.nullish(languageLimits)]));
  return mapping(v.looseObject({ ...KEYS, limits: v.nullish(mapping(v.looseObject({ ...ofLanguages, ...LIMITS }))) }));
}

export type Settings = v.InferOutput<ReturnType<typeof problemSchema>>;
export type LanguageLimits = v.InferOutput<typeof languageLimits>;

export function readProblemYaml(folder: string): Settings | undefined {
  return readYaml(join(folder, "problem.yaml"), problemSchema());
}

/** ICPC's limits that are not on a solution's run. */
const OTHER_LIMITS = /^(time_(multipliers?|safety_margin|resolution)|code|compilation_\w+|validation_\w+)$/;
/** A package may have keys of any name. These sound as if they were meant to decide a verdict. */
const SOUNDS_DECISIVE =
  /time|memory|limit|toleran|precision|^eps|check|compar|validat|interact|flags|^spj|^(in|out)put|^file/i;

export function noticeUnusedKeys(folder: string, settings: Settings): void {
  const keys = languages().map(({ key }) => key);
  const inLimits = Object.entries(settings.limits ?? {}).flatMap(([key, value]) => {
    if (!keys.includes(key)) return key in LIMITS || OTHER_LIMITS.test(key) ? [] : key;
    return Object.keys(value ?? {}).flatMap((inner) =>
      inner === "time_limit" || inner === "memory" ? [] : `${key}.${inner}`,
    );
  });
  const unused = [
    ...Object.keys(settings).filter((key) => !(key in KEYS) && key !== "limits" && SOUNDS_DECISIVE.test(key)),
    ...inLimits.map((key) => `limits.${key}`),
  ];
  if (unused.length > 0)
    notice(`${shortPath(join(folder, "problem.yaml"))}: unknown, and not used: ${unused.join(", ")}`);
}

export function titleOf({ name }: Settings): string | undefined {
  return (typeof name === "object" && name !== null ? (name.en ?? Object.values(name)[0]) : name) ?? undefined;
}
