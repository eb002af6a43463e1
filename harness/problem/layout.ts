// Recognises the folder of a problem or a package by the names in it.
import { basename, join } from "node:path";
import { filesUnder, hasFile, isFolder, pathsIn, relativeName } from "../system/files.ts";
import { isPackage } from "../system/paths.ts";
import { readText } from "../system/text.ts";
import { isCaseFile } from "./cases/pairing.ts";
import { SAVED_PREFIX } from "./inventory/names.ts";

export function hasSettings(folder: string): boolean {
  return hasFile(folder, "problem.yaml", ".timelimit", "domjudge-problem.ini");
}

/** Whether the folder has the layout or the settings of a problem, and is more than a folder with sources and cases. */
export function isProblemFolder(folder: string): boolean {
  const hasCase = (name: string): boolean =>
    filesUnder(join(folder, name)).some((file) => isCaseFile(relativeName(folder, file)));
  return isPackage(folder) || ["data", "testdata"].some(hasCase) || hasOtherJudgesSettings(folder);
}

/** Library Checker has info.toml, and Hydro has config.yaml. */
function hasOtherJudgesSettings(folder: string): boolean {
  const config = hasFile(folder, "config.yaml") ? readText(join(folder, "config.yaml")) : "";
  return hasFile(folder, "info.toml") || /^(time|memory|checker|subtasks|cases)\w*:/m.test(config);
}

export function hasPackageLayout(folder: string): boolean {
  return (
    hasOtherJudgesSettings(folder) ||
    hasExamples(folder) ||
    hasFile(folder, "testdata/config.yaml", "testdata/config.yml") ||
    isFolder(join(folder, "data/sample")) ||
    pathsIn(join(folder, "data/secret")).some((path) => !basename(path).startsWith(SAVED_PREFIX))
  );
}

export function hasExamples(folder: string): boolean {
  return isFolder(join(folder, "submissions")) || hasFile(folder, "problem.xml");
}

/** Whether the source came with a package, as one of its example submissions. */
export function isExample(folder: string, source: string): boolean {
  return /^(submissions|solutions|sol)\//.test(relativeName(folder, source)) && hasPackageLayout(folder);
}

export function hasCaseFiles(folder: string): boolean {
  const names = ["", "test", "tests"].flatMap((inner) => pathsIn(join(folder, inner))).map((path) => basename(path));
  return isFolder(join(folder, ".cph")) || names.some((name) => /\.(in|txt)\d*$/.test(name) && isCaseFile(name));
}
