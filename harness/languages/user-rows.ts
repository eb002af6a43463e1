// Reads triekit.yaml into rows of the table of languages.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import * as v from "valibot";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";
import { mapping, readYaml, words, wordsBy } from "../system/yaml.ts";
import type { Language, Line } from "./language.ts";
import { LINE_NAMES } from "./lines.ts";
import { BUILT_IN } from "./table.ts";

const only = <Entries extends v.ObjectEntries>(entries: Entries) =>
  mapping(v.strictObject(entries, `unknown key; expected ${Object.keys(entries).join(", ")}`));

const shellWords = v.pipe(
  v.unknown(),
  v.check(
    (line) => typeof line !== "string" || !/["']/.test(line.replace(/"[^"]*"|'[^']*'/g, "")),
    "a quote is not closed",
  ),
  wordsBy(parseArgsStringToArgv),
);

const line = v.pipe(
  shellWords,
  v.nonEmpty("expected a command"),
  v.check(
    (words) => (words.join(" ").match(/(?<!\$)\{\w+\}/g) ?? []).every((name) => LINE_NAMES.includes(name)),
    `unknown name in braces; expected ${LINE_NAMES.join(", ")}`,
  ),
  v.check(
    (words) => !words.some((word) => /^(&&|\|\|?|;|2?[<>])$/.test(word)),
    "no shell reads this line, so it can hold only one command",
  ),
);

const rowSchema = only({
  extensions: v.nullish(
    v.pipe(
      words,
      v.nonEmpty("expected at least one"),
      v.everyItem((word) => /^\.[^./\\]+$/.test(word), "expected endings such as .kt"),
    ),
  ),
  build: v.nullish(line),
  run: v.nullish(line),
  flags: v.nullish(shellWords),
  template: v.nullish(v.string()),
});

const schema = only({ languages: v.nullish(mapping(v.record(v.string(), v.nullish(rowSchema)))) });

/** The user's rows come first, so that an extension which they give to a language is that language's. */
export function readLanguages(file: string): Language[] {
  const given = Object.entries(readYaml(file, schema)?.languages ?? {});
  const rows = given.map(([key, settings]) => rowOf(key, settings ?? {}, file));
  return [...rows, ...BUILT_IN.filter((builtIn) => !rows.some(({ key }) => key === builtIn.key))];
}

function rowOf(key: string, settings: v.InferOutput<typeof rowSchema>, file: string): Language {
  const home = dirname(file);
  const base = BUILT_IN.find((builtIn) => builtIn.key === key);
  const extensions = settings.extensions ? [...settings.extensions, ...(base?.extensions ?? [])] : base?.extensions;
  // A program runs in a folder of its own, so the paths in its line are made whole here.
  const whole = (word: string, index: number): string =>
    (index > 0 || basename(word) !== word) && word !== "" && existsSync(resolve(home, word))
      ? resolve(home, word)
      : word;
  // Our check of Python's syntax is for our interpreter, and another may take more.
  const ownBuild = key === "python" && settings.run ? undefined : base?.build;
  const flags = settings.flags ?? [];
  const build = settings.build
    ? withFlags(settings.build.with(0, whole(settings.build[0], 0)), settings.build.length)
    : ownBuild;
  const runTakesFlags = !build || (key === "javascript" && !settings.build);
  const run = settings.run
    ? runTakesFlags
      ? withFlags(settings.run.map(whole), 1)
      : settings.run.map(whole)
    : base?.run;
  if (!extensions || !run) {
    const known = BUILT_IN.map(({ key }) => key).join(", ");
    throw new UsageError(
      `${shortPath(file)}: languages.${key}: expected extensions and run, or one of the keys ${known}`,
    );
  }
  if (settings.build && typeof run === "function") {
    throw new UsageError(
      `${shortPath(file)}: languages.${key}: expected run as well, since build replaces the kit's own`,
    );
  }
  const template = settings.template ? resolve(home, settings.template) : undefined;
  // Their tool may not know how ours is asked for its version.
  const version = settings.build || !build ? undefined : base?.version;
  return { name: key, ...base, key, extensions, build, run, version, flags, home, template };
}

/** Unless the line says itself where the flags go. */
function withFlags(line: Line, index: number): Line {
  return line.includes("{flags}") ? line : line.toSpliced(index, 0, "{flags}");
}
