// A problem of Library Checker. Its checker.cpp needs no setting, because it includes testlib.h.
import { join } from "node:path";
import { mergeSettings, readTimeLimit, type Settings } from "../settings/problem-yaml.ts";
import type { Loader } from "./folder.ts";

export const libraryCheckerLoader: Loader = async (context, folder, problemYaml) => {
  const seconds = readTimeLimit(context, join(folder, "info.toml"), /^\s*timelimit\s*=\s*([^#\s]*)/m);
  const stated: Settings = { compare: problemYaml ? "tokens" : "lines", limits: { time_limit: seconds } };
  return seconds === undefined ? undefined : { settings: mergeSettings(problemYaml, stated) };
};
