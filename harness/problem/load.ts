import { resolve } from "node:path";
import { languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { filesWithStem } from "./inventory/listing.ts";
import type { DetectedProblem, Loader } from "./loaders/folder.ts";
import { hydroLoader } from "./loaders/hydro.ts";
import { icpcLoader } from "./loaders/icpc.ts";
import { libraryCheckerLoader } from "./loaders/library-checker.ts";
import { ownLoader } from "./loaders/own.ts";
import { loadPlainFiles, withOwnCases } from "./loaders/plain.ts";
import { polygonLoader } from "./loaders/polygon.ts";
import { hasExamples, hasSettings, isExample } from "./locate.ts";
import { withOverrides } from "./overrides.ts";
import type { Problem, ProblemLocation, ProblemOverrides, SettingFlags } from "./problem.ts";
import { readComment } from "./settings/comment.ts";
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

/** The command line wins over the source's comment, and that wins over the files of the problem or of an editor. */
export async function loadProblem(
  context: Context,
  location: ProblemLocation,
  given: ProblemOverrides = {},
): Promise<Problem> {
  const { folder, source, isPlain } = location;
  const overrides = { ...commentFor(context, location, given.solution), ...given };
  const loadFolder = async (): Promise<Problem> => (await detect(context, location)).load(overrides);
  if (source && isPlain) {
    const stated = hasSettings(folder) ? await loadFolder() : undefined;
    return withOverrides(context, loadPlainFiles(context, { ...location, source }, overrides, stated), overrides);
  }
  const problem = await loadFolder();
  const hasOwnCases = source && !isExample(folder, source);
  return withOverrides(context, hasOwnCases ? withOwnCases(context, problem, source) : problem, overrides);
}

/** A submission that came with a package must not choose how it is judged, and no comment may affect such a submission. */
function commentFor(context: Context, location: ProblemLocation, solution = location.source): SettingFlags | undefined {
  const { folder, isPlain } = location;
  if (solution)
    return !isPlain && isExample(folder, resolve(solution)) ? undefined : readComment(context, resolve(solution));
  const own = filesWithStem(context, folder, "solution").find((file) => languageOf(context, file));
  const comment = own === undefined ? undefined : readComment(context, own);
  if (!own || !comment || !hasExamples(folder)) return comment;
  context.warn(`the triekit: comment of ${context.shortPath(own)} is used only when you name that file`);
  return undefined;
}

/** Reads only the settings, which works also for a problem that cannot be judged. */
export async function loadSettings(context: Context, location: ProblemLocation): Promise<Settings> {
  return (await detect(context, location)).settings;
}
