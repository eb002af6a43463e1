// Sums up everything that can decide a verdict. Only contents count, and never file times or the place of the checkout.
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import type { Task } from "../judge/submission.ts";
import { describeToolchain } from "../languages/build.ts";
import { hash, isInCache } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { ancestorsOf, filesOf, isFile, statsOf } from "../system/files.ts";
import { kitRoot } from "../system/paths.ts";
import { escapeRegExp } from "../system/text.ts";

const KIT_FOLDER = join(kitRoot, sep);
const KIT_MARK = "<triekit>";

export class Fingerprints {
  /** Paths inside this folder are stored without it. */
  readonly root: string;
  private readonly hashes = new Map<string, string>();
  private readonly startedAt = Date.now();

  constructor(private readonly cacheFolder: string) {
    const cwd = process.cwd();
    const repository = ancestorsOf(cwd).find((folder) => existsSync(join(folder, ".git")));
    this.root = join(repository ?? cwd, sep);
  }

  /** The kit may be in the project's node_modules, or anywhere else. */
  portablePath(path: string): string {
    if (path.startsWith(this.root)) return `.${sep}${path.slice(this.root.length)}`;
    return path.startsWith(KIT_FOLDER) ? KIT_MARK + path.slice(KIT_FOLDER.length) : path;
  }

  /** We cannot tell how a file outside the root was reached. In a copy of the tree, it may be the one at this path. */
  pathFromRoot(path: string): string {
    const steps = relative(this.root, path);
    const portable = this.portablePath(path);
    if (portable !== path || isAbsolute(steps)) return portable;
    return `.${sep}${steps}`;
  }

  /** Many solutions read the same few hundred system headers, so each file is read only once. */
  ofFile(path: string): string {
    const file = path.startsWith(".") ? this.root + path.slice(2) : path.replace(KIT_MARK, () => KIT_FOLDER);
    const known = this.hashes.get(file) ?? (isFile(file) ? hash([readFileSync(file)]) : "missing");
    this.hashes.set(file, known);
    return known;
  }

  ofFiles(paths: string[]): string {
    return hash([paths.map((path) => this.ofFile(path)).join()]);
  }

  /** Covers all but the files that the builds read. Those are known only after a build. */
  async ofTask(context: Context, { problem, submission, cases }: Task): Promise<string> {
    const { limits, comparison, files, checkers, interactor, folder } = problem;
    const programs = [submission, ...checkers, ...(interactor ? [interactor] : [])];
    const toolchains = await Promise.all(programs.map(({ source }) => describeToolchain(context, source)));
    const contentsOf = (path: string): string[][] => filesOf(path).map((file) => [file, this.ofFile(file)]);
    const caseParts = cases.map(({ inputFile, answerFile, filesFolder, maxScore, ...options }) => [
      options,
      maxScore?.(),
      [inputFile, answerFile].map((file) => file && this.ofFile(file)),
      filesFolder && contentsOf(filesFolder),
    ]);
    // problem.yaml can hold constants for the programs.
    const sources = [...programs.map(({ source }) => source), join(folder, "problem.yaml")].map(contentsOf);
    const roles = [{ ...submission, name: "" }, checkers, interactor];
    const description = JSON.stringify([limits, comparison, files, roles, toolchains, sources, caseParts]);
    return hash([this.withoutRoot(description)]);
  }

  /** If a file was edited while the command ran, we cannot know which version was judged. */
  wasEdited(files: string[]): boolean {
    return files.some((file) => Number(statsOf(file)?.ctimeMs) > this.startedAt && !isInCache(this.cacheFolder, file));
  }

  /**
   * The text has JSON inside JSON, so a path in it may be escaped up to three times. Only a whole path counts: the root
   * `/cp` is no part of `/cp-lib` or `/old/cp`. A path starts a string, or follows a flag as in `-I/cp` and `--dir=/cp`.
   */
  private withoutRoot(text: string): string {
    let result = text;
    let root = this.root.slice(0, -1);
    for (let depth = 0; depth < 3 && root.length > 2; depth++) {
      root = JSON.stringify(root).slice(1, -1);
      const literally = escapeRegExp(root);
      result = result.replace(new RegExp(`(?<="(-[\\w-]+=?)?)${literally}(?=["/\\\\])`, "g"), ".");
    }
    return result;
  }
}
