import type { Context } from "../system/context.ts";
import type { DetectedProblem, Loader } from "./loaders/folder.ts";
import { hydroLoader } from "./loaders/hydro.ts";
import { icpcLoader } from "./loaders/icpc.ts";
import { libraryCheckerLoader } from "./loaders/library-checker.ts";
import { ownLoader } from "./loaders/own.ts";
import { loadPlainFiles } from "./loaders/plain.ts";
import { polygonLoader } from "./loaders/polygon.ts";
import { withOverrides } from "./overrides.ts";
import type { Problem, ProblemLocation, ProblemOverrides } from "./problem.ts";
import { readProblemYaml, type Settings } from "./settings/problem-yaml.ts";

/** The first loader that recognises the folder is used. The last one accepts any folder. */
const LOADERS: Loader[] = [polygonLoader, hydroLoader, libraryCheckerLoader, icpcLoader, ownLoader];

/** This is the only place that decides what kind of problem a folder holds. */
async function detect(context: Context, location: ProblemLocation): Promise<DetectedProblem> {
  const problemYaml = readProblemYaml(context, location.folder);
  for (const loader of LOADERS) {
    const detected = await loader(context, location, problemYaml);
    if (detected) return detected;
  }
  throw new Error("the last loader must accept any folder");
}

export async function loadProblem(
  context: Context,
  location: ProblemLocation,
  overrides: ProblemOverrides = {},
): Promise<Problem> {
  const problem = location.plainSource
    ? loadPlainFiles(context, location, location.plainSource, overrides)
    : (await detect(context, location)).load(overrides);
  return withOverrides(context, problem, overrides);
}

/** Reads only the settings, which works also for a problem that cannot be judged. */
export async function loadSettings(context: Context, location: ProblemLocation): Promise<Settings> {
  return (await detect(context, location)).settings;
}
