// A problem that was exported from Hydro, with a config.yaml in the folder or in its testdata/.
import { join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { mapping, readYaml, text } from "../../system/yaml.ts";
import { fileName, mergeSettings, type Settings } from "../settings/problem-yaml.ts";
import { type Loader, loadFolder } from "./folder.ts";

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

const program = v.union([
  text,
  v.pipe(
    v.object({ file: text }),
    v.transform(({ file }) => file),
  ),
]);

const KEYS = {
  type: v.nullish(text),
  time: v.nullish(amount({ "": 0.001, ms: 0.001, s: 1 }, "1s or 500ms")),
  memory: v.nullish(amount({ "": 1, k: 1 / 1024, kb: 1 / 1024, m: 1, mb: 1, mib: 1, g: 1024, gb: 1024 }, "256m")),
  checker_type: v.nullish(text),
  checker: v.nullish(program),
  interactor: v.nullish(program),
  filename: v.nullish(fileName),
};

export const hydroLoader: Loader = async (context, location, problemYaml) => {
  const file = ["config.yaml", "testdata/config.yaml"].map((name) => join(location.folder, name)).find(isHydroConfig);
  if (!file) return undefined;
  const settings = mergeSettings(problemYaml, readConfig(context, file));
  return { settings, load: () => loadFolder(context, location, settings, { settingsFile: file }) };
};

function isHydroConfig(file: string): boolean {
  const hydroKey = /^[\s{]*(time|memory|checker(_type)?|interactor|filename|subtasks|cases)\s*:/m;
  return isFile(file) && hydroKey.test(readText(file));
}

function readConfig(context: Context, file: string): Settings {
  const config = readYaml(context, file, mapping(v.looseObject(KEYS))) ?? {};
  const { type, time, memory, checker, interactor, filename } = config;
  const protocol = config.checker_type ?? "default";
  const refuse = (what: string): never => {
    throw new UsageError(`${context.shortPath(file)}: triekit cannot judge by ${what}`);
  };
  if (type && !["default", "interactive"].includes(type)) refuse(`type: ${type}`);
  if (!["default", "strict", "testlib"].includes(protocol)) refuse(`checker_type: ${protocol}`);
  if (protocol === "testlib" && !checker) refuse("checker_type: testlib with no checker");

  const unused = Object.keys(config).filter((key) => !(key in KEYS));
  if (checker && protocol !== "testlib") unused.push("checker (it has no checker_type: testlib)");
  if (unused.length > 0) context.warn(`${context.shortPath(file)}: not used: ${unused.join(", ")}`);
  const beside = (name?: string | null): string | undefined => (name ? join(file, "..", name) : undefined);
  return {
    type: type ? [type] : undefined,
    compare: protocol === "strict" ? "exact" : "lines",
    checker: protocol === "testlib" ? beside(checker) : undefined,
    interactor: type === "interactive" ? beside(interactor) : undefined,
    files: filename ? { input: `${filename}.in`, output: `${filename}.out` } : undefined,
    limits: { time_limit: time, memory },
  };
}
