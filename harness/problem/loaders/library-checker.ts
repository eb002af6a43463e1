// A problem of Library Checker. Its checker.cpp needs no setting, because it includes testlib.h.
import { join } from "node:path";
import { mergeSettings, readTimeLimit } from "../settings/problem-yaml.ts";
import { type Loader, loadFolder } from "./folder.ts";

export const libraryCheckerLoader: Loader = async (context, location, problemYaml) => {
  const seconds = readTimeLimit(context, join(location.folder, "info.toml"), /^\s*timelimit\s*=\s*([^#\s]*)/m);
  if (seconds === undefined) return undefined;
  const settings = mergeSettings(problemYaml, {
    compare: problemYaml ? "tokens" : "lines",
    limits: { time_limit: seconds },
  });
  return { settings, load: (overrides) => loadFolder(context, location, settings, overrides) };
};
