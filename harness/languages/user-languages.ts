// Reads triekit.yaml, which is mostly about languages.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import * as v from "valibot";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import type { CommandTemplate, Language } from "../system/language.ts";
import { splitCommandLine } from "../system/processes.ts";
import { mapping, preprocessed, readYaml, text, words, wordsBy } from "../system/yaml.ts";
import { PLACEHOLDERS } from "./command-template.ts";
import { BUILT_IN_LANGUAGES } from "./table.ts";

const strictMapping = <Entries extends v.ObjectEntries>(entries: Entries) =>
  mapping(v.strictObject(entries, `unknown key; expected ${Object.keys(entries).join(", ")}`));

const closesQuotes = (line: unknown): boolean =>
  typeof line !== "string" || !/["']/.test(line.replace(/"[^"]*"|'[^']*'/g, ""));
const shellWords = v.pipe(v.unknown(), v.check(closesQuotes, "a quote is not closed"), wordsBy(splitCommandLine));

const hasKnownNames = (word: string): boolean =>
  (word.match(/(?<!\$)\{\w+\}/g) ?? []).every((name) => PLACEHOLDERS.includes(name));
const commandTemplate = v.pipe(
  shellWords,
  v.nonEmpty("expected a command"),
  v.everyItem(hasKnownNames, `unknown name in braces; expected ${PLACEHOLDERS.join(", ")}`),
  v.everyItem(
    (word) => !/^(&&|\|\|?|;|2?[<>])$/.test(word),
    "no shell reads this line, so it can hold only one command",
  ),
);

const isExtension = (word: string): boolean => /^\.[^./\\]+$/.test(word);
const someWords = v.pipe(words, v.nonEmpty("expected at least one"));

const languageSchema = strictMapping({
  extensions: v.nullish(v.pipe(someWords, v.everyItem(isExtension, "expected extensions such as .kt"))),
  build: v.nullish(commandTemplate),
  run: v.nullish(commandTemplate),
  flags: v.nullish(shellWords),
  template: v.nullish(v.string()),
});

type LanguageSettings = v.InferOutput<typeof languageSchema>;

const glob = v.pipe(
  text,
  v.regex(/[^./\\]/, "expected a glob such as old/**"),
  v.regex(/^(?!!)/, "a glob cannot start with !"),
);

const schema = strictMapping({
  languages: v.nullish(mapping(v.record(v.string(), v.nullish(languageSchema)))),
  exclude: v.nullish(preprocessed((value) => [value].flat(), v.array(glob))),
});

/** The user's languages come first, so they win when two languages have the same extension. */
export function readUserConfig(context: Context, file: string): Pick<Context, "languages" | "userConfig"> {
  const config = readYaml(context, file, schema);
  const languages = Object.entries(config?.languages ?? {}).map(([key, settings]) =>
    configure(key, settings ?? {}, dirname(file), `${context.shortPath(file)}: languages.${key}`),
  );
  const others = BUILT_IN_LANGUAGES.filter((builtIn) => !languages.some(({ key }) => key === builtIn.key));
  return { languages: [...languages, ...others], userConfig: { file, exclude: config?.exclude ?? [] } };
}

/** Applies the user's settings to the built-in language with this key, if there is one. */
function configure(key: string, settings: LanguageSettings, configFolder: string, location: string): Language {
  const base = BUILT_IN_LANGUAGES.find((builtIn) => builtIn.key === key);
  const extensions = [...(settings.extensions ?? []), ...(base?.extensions ?? [])];
  // A program runs in a temporary folder, so the paths in its command must be absolute.
  const absolute = (word: string, index: number): string => {
    const isOnPath = index === 0 && basename(word) === word;
    if (isOnPath || word === "") return word;
    const path = resolve(configFolder, word);
    return existsSync(path) ? path : word;
  };

  // The kit's syntax check uses python3, and the user's interpreter may accept more than that.
  let build = key === "python" && settings.run ? undefined : base?.build;
  if (settings.build) {
    const compiler = absolute(settings.build[0], 0);
    build = withFlags(settings.build.with(0, compiler), settings.build.length);
  }
  const userRun = settings.run?.map(absolute);
  const isInterpreted = !build || build === "javascript";
  let run = userRun ?? base?.run;
  if (userRun && isInterpreted) run = withFlags(userRun, 1);

  if (extensions.length === 0 || !run) {
    const known = BUILT_IN_LANGUAGES.map(({ key }) => key).join(", ");
    throw new UsageError(`${location}: expected extensions and run, or one of the keys ${known}`);
  }
  if (settings.build && typeof run === "function")
    throw new UsageError(`${location}: expected run as well, since build replaces the kit's own`);
  return {
    name: key,
    ...base,
    key,
    extensions,
    build,
    run,
    configFolder,
    // The user's own tool may not understand the arguments that ask ours for its version.
    versionArgs: build === base?.build ? base?.versionArgs : undefined,
    warmServer: userRun ? undefined : base?.warmServer,
    flags: settings.flags ?? [],
    template: settings.template ? resolve(configFolder, settings.template) : undefined,
  };
}

/** Puts the flags at this index, unless the template has its own place for them. */
function withFlags(template: CommandTemplate, index: number): CommandTemplate {
  return template.includes("{flags}") ? template : template.toSpliced(index, 0, "{flags}");
}
