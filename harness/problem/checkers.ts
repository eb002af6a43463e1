import { basename, dirname, join, resolve } from "node:path";
import { hasScripts } from "../languages/build.ts";
import { languageOf } from "../languages/table.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, isFolder, pathsIn } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { readText, withoutComments } from "../system/text.ts";
import type { Settings } from "./settings.ts";

/** A checker or an interactor. */
export interface Checker {
  protocol: "icpc" | "testlib";
  source: string;
}

export function checkersOf(folder: string, settings: Settings): { checkers: Checker[]; interactor?: Checker } {
  const yaml = shortPath(join(folder, "problem.yaml"));
  const isInteractive = [...(settings.type ?? []), ...(settings.validation ?? [])].includes("interactive");
  const icpc = icpcValidators(folder, settings, isInteractive).map((source): Checker => ({ protocol: "icpc", source }));
  const testlib = (source: string): Checker => ({ protocol: "testlib", source: resolve(folder, source) });
  const named = settings.checker ?? pathsIn(folder).find(isTestlibChecker);
  const checkers = named ? [testlib(named)] : [];

  if (settings.interactor) {
    if (icpc.length > 0) notice(`${shortPath(icpc[0].source)} is not used, since ${yaml} names an interactor`);
    return { checkers, interactor: testlib(settings.interactor) };
  }
  if (settings.checker && icpc.length > 0)
    notice(`${yaml}: checker is not used, since the package has an output validator`);
  if (isInteractive) {
    if (icpc.length === 1) return { checkers: [], interactor: icpc[0] };
    if (icpc.length > 1)
      throw new UsageError(`${yaml}: an interactive problem has one validator, found ${icpc.length}`);
    throw new UsageError(`${yaml}: the problem is interactive, and needs "interactor: FILE" or an output_validator/`);
  }
  if (icpc.length === 0 && settings.validation?.includes("custom"))
    throw new UsageError(`${yaml}: validation is custom, but output_validators/ has no checker`);
  return { checkers: icpc.length > 0 ? icpc : checkers };
}

function icpcValidators(folder: string, { validation }: Settings, isInteractive: boolean): string[] {
  const current = join(folder, "output_validator");
  if (pathsIn(current).length > 0) return [current];
  if (!validation?.includes("custom") && !isInteractive) return [];
  const legacy = join(folder, "output_validators");
  const entries = pathsIn(legacy).filter((path) => !basename(path).startsWith("-"));
  const files = entries.filter((path) => isFile(path) && languageOf(path));
  // Each file is a program, unless they are the parts of one that lacks a folder of its own.
  const parts = files.filter((file) => isPartOfAnother(file, files));
  const isOneProgram =
    hasScripts(legacy) || (parts.length > 0 && files.length - parts.length === 1 && entries.every(isFile));
  if (isOneProgram) return [legacy];
  // A header or a README is no program, but a file in an unknown language may well be one.
  const isProgram = (path: string): boolean =>
    isFolder(path) || !/\.(h|hh|hpp|inc|md|txt)$|^(readme|licen[sc]e|__pycache__)/i.test(basename(path));
  return entries.filter((path) => isProgram(path) && !parts.includes(path) && basename(path) !== "__pycache__");
}

function isPartOfAnother(file: string, files: string[]): boolean {
  if (files.length === 1) return false;
  if (["c", "cpp", "java"].includes(languageOf(file)?.key ?? ""))
    return !/\bmain\s*\(/.test(withoutComments(readText(file)));
  const stem = basename(file).replace(/\.\w+$/, "");
  const imports = (other: string): string[] =>
    [...readText(other).matchAll(/(?:^\s*import\s+|\bfrom\s+|require\()["']?(?:\.\/)?([\w-]+)/gm)].map(
      ([, name]) => name,
    );
  return files.some((other) => other !== file && imports(other).includes(stem));
}

/** One that lies where Polygon and Library Checker put theirs. */
function isTestlibChecker(path: string): boolean {
  return /^check(er)?\.(cpp|cc)$/.test(basename(path)) && isFile(path) && readText(path).includes("testlib.h");
}

/** Where Polygon and Library Checker keep `testlib.h`. */
export function includeFolders(folder: string, source: string): string[] {
  const places = [folder, join(folder, "files"), join(folder, "../../common")];
  return places.filter((place) => place !== dirname(source) && isFile(join(place, "testlib.h")));
}
