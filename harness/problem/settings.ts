import { join } from "node:path";
import * as v from "valibot";
import { parse } from "yaml";
import { UsageError } from "../system/errors.ts";
import { isFile, readText } from "../system/files.ts";
import type { Limits } from "../system/limits.ts";
import { shortPath } from "../system/places.ts";

export const DEFAULT_LIMITS: Limits = { seconds: 2, memoryMiB: 2048, outputMiB: 8 };

const quotedNumber = v.pipe(
  v.unknown(),
  v.transform((value) => (typeof value === "string" && Number(value)) || value),
);
const positive = v.nullish(v.pipe(quotedNumber, v.number(), v.finite("expected a finite number"), v.gtValue(0)));
const text = v.nullish(v.pipe(v.union([v.string(), v.number()]), v.transform(String)));
/** Flags come as one string in the legacy format, and as a list in 2025-09. */
const words = v.nullish(
  v.union([
    v.pipe(
      v.string(),
      v.transform((flags) => flags.split(/\s+/).filter(Boolean)),
    ),
    v.array(v.pipe(v.union([v.string(), v.number()]), v.transform(String))),
  ]),
);

const mapping = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(
    v.unknown(),
    v.check((value) => typeof value === "object" && !Array.isArray(value), "expected lines of the form `key: value`"),
    v.object(entries),
  );

const problemSchema = mapping({
  problem_format_version: text,
  name: v.nullish(v.union([text, v.record(v.string(), text)])),
  teaches: text,
  source_url: text,
  type: words,
  validation: words,
  validator_flags: words,
  compare: v.nullish(v.picklist(["lines", "exact", "tokens"])),
  checker: text,
  limits: v.nullish(
    mapping({
      time_limit: positive,
      memory: positive,
      output: positive,
      java: v.nullish(mapping({ time_limit: positive, memory: positive })),
    }),
  ),
});

const groupSchema = mapping({ output_validator_flags: words, output_validator_args: words, args: words });

export type Settings = v.InferOutput<typeof problemSchema>;
export type GroupSettings = v.InferOutput<typeof groupSchema>;

/** A folder without problem.yaml is compared by lines. */
export function readSettings(folder: string): Settings {
  return readYaml(join(folder, "problem.yaml"), problemSchema) ?? { compare: "lines" };
}

/** The settings of a group of cases, or of one case. */
export function readGroupSettings(file: string): GroupSettings | undefined {
  return readYaml(file, groupSchema);
}

function readYaml<Schema extends v.GenericSchema>(file: string, schema: Schema): v.InferOutput<Schema> | undefined {
  if (!isFile(file)) return undefined;
  // YAML takes a no-break space, as pasted from a web page, for a letter, and would silently drop the limits it indents.
  const source = readText(file)
    .replace(/[\u00a0\u3000]/g, " ")
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Cc}(?<![\n\t])\s*$/u, "");
  let document: unknown;
  try {
    document = parse(source, { logLevel: "error", merge: true });
  } catch (error) {
    throw new UsageError(`${shortPath(file)}: ${(error as Error).message.split("\n")[0].replace(/:$/, "")}`);
  }
  const result = v.safeParse(schema, document ?? {});
  if (result.success) return result.output;
  throw new UsageError(`${shortPath(file)}: ${describeIssue(result.issues[0])}`);
}

/** Which key is wrong, and how. */
export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const cause = issue.expected ? `expected ${issue.expected}, found ${issue.received}` : issue.message;
  return [v.getDotPath(issue), cause].filter(Boolean).join(": ");
}

export function titleOf({ name }: Settings): string | undefined {
  return (typeof name === "object" && name !== null ? (name.en ?? Object.values(name)[0]) : name) ?? undefined;
}

/** The limits that the folder states. Java's replace the others where there are any. */
export function statedLimits(folder: string, { limits }: Settings, forJava = false): Partial<Limits> {
  const java = forJava ? limits?.java : undefined;
  return {
    seconds: java?.time_limit ?? limits?.time_limit ?? legacyTimeLimit(folder),
    memoryMiB: java?.memory ?? limits?.memory ?? undefined,
    outputMiB: limits?.output ?? undefined,
  };
}

function legacyTimeLimit(folder: string): number | undefined {
  const places = { ".timelimit": /^\s*(\S.*)/, "domjudge-problem.ini": /^\s*timelimit\s*=\s*['"]?([^'"\s]*)/m };
  for (const [name, pattern] of Object.entries(places)) {
    const file = join(folder, name);
    const found = isFile(file) ? readText(file).match(pattern)?.[1] : undefined;
    if (found === undefined) continue;
    if (Number(found) > 0 && Number.isFinite(Number(found))) return Number(found);
    throw new UsageError(`${shortPath(file)}: expected a time limit in seconds, found "${found}"`);
  }
  return undefined;
}

/** Each limit from the first source that has it, or else its default. */
export function mergeLimits(...sources: Partial<Limits>[]): Limits & { defaults: (keyof Limits)[] } {
  const limits = { ...DEFAULT_LIMITS, defaults: [] as (keyof Limits)[] };
  for (const key of ["seconds", "memoryMiB", "outputMiB"] as const) {
    const stated = sources.find((source) => source[key] !== undefined)?.[key];
    if (stated === undefined) limits.defaults.push(key);
    else limits[key] = stated;
  }
  return limits;
}
