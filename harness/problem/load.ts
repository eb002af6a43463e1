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
import { hasExamples, hasPackageLayout, hasSettings, isExample } from "./locate.ts";
import { withOverrides } from "./overrides.ts";
import type { Problem, ProblemLocation, ProblemOverrides, SettingFlags } from "./problem.ts";
import { readComment } from "./settings/comment.ts";
import { checkEditorPrograms, type EditorSettings, readEditorSettings } from "./settings/editors.ts";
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

/** The command line wins over the source's comment, that wins over an editor's settings, and those over the problem's files. */
export async function loadProblem(
  context: Context,
  location: ProblemLocation,
  given: ProblemOverrides = {},
): Promise<Problem> {
  const editor = editorSettingsFor(context, location);
  const overrides = { ...editor.overrides, ...commentFor(context, location, given.solution), ...given };
  const problem = withOverrides(context, await loadFiles(context, location, overrides), overrides);
  checkEditorPrograms(context, editor, problem);
  return problem;
}

async function loadFiles(context: Context, location: ProblemLocation, overrides: ProblemOverrides): Promise<Problem> {
  const { folder, source, isPlain } = location;
  const loadFolder = async (): Promise<Problem> => (await detect(context, location)).load(overrides);
  if (source && isPlain)
    return loadPlainFiles(
      context,
      { ...location, source },
      overrides,
      hasSettings(folder) ? await loadFolder() : undefined,
    );
  return source && !isExample(folder, source) ? withOwnCases(context, await loadFolder(), source) : loadFolder();
}

/** A package states its own limits, and an editor may only have saved its defaults. */
function editorSettingsFor(context: Context, { folder, source, isPlain }: ProblemLocation): EditorSettings {
  const settings = source ? readEditorSettings(context, source) : { overrides: {} };
  if (isPlain || !hasPackageLayout(folder)) return settings;
  if (source && Object.values(settings.overrides).some(Boolean))
    context.notes.add({ reason: "the editor's settings are not used in a package", files: [source], isAboutUse: true });
  return { overrides: {} };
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
