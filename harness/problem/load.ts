import { resolve } from "node:path";
import { languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { filesWithStem } from "./inventory/listing.ts";
import { hasExamples, hasPackageLayout, hasSettings, isExample } from "./layout.ts";
import { type Conventions, type Loader, loadFolder } from "./loaders/folder.ts";
import { hydroLoader } from "./loaders/hydro.ts";
import { icpcLoader } from "./loaders/icpc.ts";
import { libraryCheckerLoader } from "./loaders/library-checker.ts";
import { ownConventions } from "./loaders/own.ts";
import { loadPlainFiles, withOwnCases } from "./loaders/plain.ts";
import { polygonLoader } from "./loaders/polygon.ts";
import { withOverrides } from "./overrides.ts";
import type { Overrides, Problem, ProblemLocation, SettingFlags } from "./problem.ts";
import { readComment } from "./settings/comment.ts";
import { checkEditorPrograms, type EditorSettings, readEditorSettings } from "./settings/editors.ts";
import { readProblemYaml } from "./settings/problem-yaml.ts";

/** The first loader that recognises the folder is used. */
const LOADERS: Loader[] = [polygonLoader, hydroLoader, libraryCheckerLoader, icpcLoader];

/** This is the only place that decides what kind of problem a folder holds. It works even if that cannot be judged. */
export async function conventionsOf(context: Context, folder: string): Promise<Conventions> {
  const problemYaml = readProblemYaml(context, folder);
  for (const loader of LOADERS) {
    const conventions = await loader(context, folder, problemYaml);
    if (conventions) return conventions;
  }
  return ownConventions(context, problemYaml);
}

/** The command line wins over the source's comment, that wins over an editor's settings, and those over the problem's files. */
export async function loadProblem(
  context: Context,
  location: ProblemLocation,
  given: Overrides = {},
): Promise<Problem> {
  const editor = editorSettingsFor(context, location);
  const comment = commentFor(context, location, given.solution);
  const overrides = { ...editor.overrides, ...comment, ...given };
  const loaded = await loadFiles(context, location, overrides);
  const problem = withOverrides(context, loaded, overrides);
  checkEditorPrograms(context, editor, problem);
  return problem;
}

async function loadFiles(context: Context, location: ProblemLocation, flags: SettingFlags): Promise<Problem> {
  const { folder, source, isPlain } = location;
  if (isPlain && !hasSettings(folder)) return loadPlainFiles(context, location, flags);
  const problem = loadFolder(context, location, await conventionsOf(context, folder), flags);
  if (isPlain) return loadPlainFiles(context, location, flags, problem);
  return source && !isExample(folder, source) ? withOwnCases(context, problem, source) : problem;
}

/** A package states its own limits, and an editor may only have saved its defaults. */
function editorSettingsFor(context: Context, { folder, source, isPlain }: ProblemLocation): EditorSettings {
  const settings = source ? readEditorSettings(context, source) : { overrides: {} };
  if (isPlain || !hasPackageLayout(folder)) return settings;
  if (source && Object.values(settings.overrides).some(Boolean))
    context.notes.push({
      reason: "the editor's settings are not used in a package",
      files: [source],
      isAboutUse: true,
    });
  return { overrides: {} };
}

/** A submission that came with a package must not choose how it is judged, and no comment may affect such a submission. */
function commentFor(context: Context, location: ProblemLocation, solution = location.source): SettingFlags | undefined {
  const { folder, isPlain } = location;
  if (solution) {
    const path = resolve(solution);
    if (!isPlain && isExample(folder, path)) return undefined;
    return readComment(context, path);
  }
  const own = filesWithStem(context, folder, "solution").find((file) => languageOf(context, file));
  const comment = own === undefined ? undefined : readComment(context, own);
  if (!own || !comment || !hasExamples(folder)) return comment;
  context.warn(`the triekit: comment of ${context.shortPath(own)} is used only when you name that file`);
  return undefined;
}
