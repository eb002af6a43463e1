import { join } from "node:path";
import * as v from "valibot";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { readText } from "../system/text.ts";
import { mapping, readYaml, text } from "../system/yaml.ts";
import { fileName, type Settings } from "./settings.ts";

/** A number with a unit, in the unit that is worth 1. */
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

/** Hydro's config.yaml, in the folder or in its testdata/. */
export function hydroFile(folder: string): string | undefined {
  const isHydro = (file: string): boolean =>
    isFile(file) && /^[\s{]*(time|memory|checker(_type)?|interactor|filename|subtasks|cases)\s*:/m.test(readText(file));
  return [join(folder, "config.yaml"), join(folder, "testdata/config.yaml")].find(isHydro);
}

export function readHydro(folder: string): Settings | undefined {
  const file = hydroFile(folder);
  const config = file && readYaml(file, mapping(v.looseObject(KEYS)));
  if (!config) return undefined;
  const { type, time, memory, checker, interactor, filename } = config;
  const protocol = config.checker_type ?? "default";
  const refuse = (what: string): never => {
    throw new UsageError(`${shortPath(file)}: triekit cannot judge by ${what}`);
  };
  if (type && !["default", "interactive"].includes(type)) refuse(`type: ${type}`);
  if (!["default", "strict", "testlib"].includes(protocol)) refuse(`checker_type: ${protocol}`);
  if (protocol === "testlib" && !checker) refuse("checker_type: testlib with no checker");

  const unused = Object.keys(config).filter((key) => !(key in KEYS));
  if (checker && protocol !== "testlib") unused.push("checker (it has no checker_type: testlib)");
  if (unused.length > 0) notice(`${shortPath(file)}: not used: ${unused.join(", ")}`);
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
