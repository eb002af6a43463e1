import { basename, join, resolve } from "node:path";
import { hasBuildScripts } from "../../languages/build.ts";
import { withoutComments } from "../../languages/source-text.ts";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UnsupportedError, UsageError } from "../../system/errors.ts";
import { isFile, isFolder, pathsIn, stemOf } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import type { Checker, Problem, SettingFlags } from "../problem.ts";
import type { Settings } from "../settings/problem-yaml.ts";
import { withCppExtension } from "./testlib.ts";

export type Checkers = Pick<Problem, "checkers" | "interactor">;

/** A loader needs these before it looks for cases, because an interactive problem needs no answers. */
export function overrideCheckers({ checker, interactor }: SettingFlags, findOwn: () => Checkers): Checkers {
  const base = interactor === undefined ? findOwn() : { checkers: [], interactor: testlib(".", interactor) };
  return checker === undefined ? base : { ...base, checkers: [testlib(".", checker)] };
}

function testlib(folder: string, source: string): Checker {
  return { protocol: "testlib", source: withCppExtension(resolve(folder, source)) };
}

export function findCheckers(context: Context, folder: string, settings: Settings): Checkers {
  const yaml = context.shortPath(join(folder, "problem.yaml"));
  const isInteractive = [...(settings.type ?? []), ...(settings.validation ?? [])].includes("interactive");
  const isCustom = settings.validation?.includes("custom") ?? false;
  const validators = icpcValidators(context, folder, isCustom || isInteractive);
  const icpc = validators.map((source): Checker => ({ protocol: "icpc", source }));
  const named = settings.checker ?? pathsIn(folder).find(isTestlibChecker);
  const checkers = named ? [testlib(folder, named)] : [];

  if (settings.interactor) {
    if (icpc.length > 0)
      context.warn(`${context.shortPath(validators[0])} is not used, since ${yaml} names an interactor`);
    return { checkers, interactor: testlib(folder, settings.interactor) };
  }
  if (settings.checker && icpc.length > 0)
    context.warn(`${yaml}: checker is not used, since the package has an output validator`);
  if (isInteractive) {
    if (icpc.length === 1) return { checkers: [], interactor: icpc[0] };
    if (icpc.length > 1)
      throw new UsageError(`${yaml}: an interactive problem has one validator, found ${icpc.length}`);
    const ways = '--interactor FILE, "interactor: FILE" or an output_validator/';
    throw new UnsupportedError(`${yaml}: the problem is interactive, and needs ${ways}`);
  }
  if (icpc.length === 0 && isCustom)
    throw new UsageError(`${yaml}: validation is custom, but output_validators/ has no checker`);
  return { checkers: icpc.length > 0 ? icpc : checkers };
}

/** The current format has one program in output_validator/. The legacy format has any number in output_validators/. */
function icpcValidators(context: Context, folder: string, usesLegacyFolder: boolean): string[] {
  const current = join(folder, "output_validator");
  if (pathsIn(current).length > 0) return [current];
  if (!usesLegacyFolder) return [];
  const legacy = join(folder, "output_validators");
  const entries = pathsIn(legacy).filter((path) => !/^(-|__pycache__$)/.test(basename(path)));
  const sources = entries.filter((path) => isFile(path) && languageOf(context, path));
  // Each source is a program, unless the sources are the modules of one program that has no folder of its own.
  const modules = sources.filter((source) => isModuleOfAnother(context, source, sources));
  const isOneProgram = modules.length > 0 && sources.length - modules.length === 1 && entries.every(isFile);
  if (hasBuildScripts(legacy) || isOneProgram) return [legacy];
  // A header or a README is not a program, but a file in an unknown language may be one.
  const isProgram = (path: string): boolean =>
    isFolder(path) || !/\.(h|hh|hpp|inc|md|txt)$|^(readme|licen[sc]e)/i.test(basename(path));
  return entries.filter((path) => isProgram(path) && !modules.includes(path));
}

function isModuleOfAnother(context: Context, source: string, sources: string[]): boolean {
  if (sources.length === 1) return false;
  if (["c", "cpp", "java"].includes(languageOf(context, source)?.key ?? ""))
    return !/\bmain\s*\(/.test(withoutComments(readText(source)));
  const importPattern = /(?:^\s*import\s+|\bfrom\s+|require\()["']?(?:\.\/)?([\w-]+)/gm;
  const importsOf = (file: string): string[] => [...readText(file).matchAll(importPattern)].map(([, name]) => name);
  return sources.some((other) => other !== source && importsOf(other).includes(stemOf(source)));
}

/** Polygon and Library Checker give their checkers these names. */
function isTestlibChecker(path: string): boolean {
  return /^check(er)?\.(cpp|cc)$/.test(basename(path)) && isFile(path) && readText(path).includes("testlib.h");
}
