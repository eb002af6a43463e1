// Decides which changes on the disk make `judge --watch` run again.
import { basename, dirname, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { languageOf } from "../languages/table.ts";
import { isCaseFile } from "../problem/cases/pairing.ts";
import { isArchive } from "../problem/find.ts";
import { isTestFolderName } from "../problem/inventory/names.ts";
import { placesOfCases } from "../problem/locate.ts";
import { hashFiles } from "../system/cache.ts";
import type { BuildEvent, Context } from "../system/context.ts";
import { ancestorsOf, isFile, isFolder, isInside, isWindows, relativeName, statsOf } from "../system/files.ts";
import { splitCommandLine } from "../system/processes.ts";
import type { JudgeFlags } from "./judge.ts";
import type { JudgeTargets } from "./judge-targets.ts";

const SETTINGS_OR_HEADER = /(\.(yaml|ini|toml|format|h|hpp|prob)|problem\.xml)$/;

export class WatchedFiles {
  /** A change to a source, a case or a setting at any depth of these folders counts. */
  private readonly folders: string[];
  /** A change to one of these files always counts. */
  private readonly files: Set<string>;
  /** A change to a case directly in one of these folders counts, and so does one in their folders of tests. */
  private readonly caseFolders: string[];
  private readonly watcher: FSWatcher;
  private readonly hasCommand: boolean;
  /** The hash of each file that changed while a `--command` was running. */
  private readonly hashes = new Map<string, string>();
  private runEndedAt = Infinity;
  private hasBuildFailed = false;

  constructor(
    private readonly context: Context,
    { locations, problemArgs = [], solution, onlyCase }: JudgeTargets,
    { data, command, format }: JudgeFlags,
  ) {
    const places = locations.map((location) => placesOfCases(context, location));
    const folders = [...places.flatMap(({ deep }) => deep), data];
    const archives = [...problemArgs, data].filter((path) => path && isArchive(path));
    this.caseFolders = places.flatMap(({ shallow }) => shallow);
    const inCommand = splitCommandLine(command ?? "", !isWindows).filter(isFile);
    const absolute = (paths: (string | undefined)[]): string[] => paths.flatMap((path) => (path ? resolve(path) : []));
    this.folders = absolute(folders);
    const named = [solution, context.userConfig?.file, format, onlyCase?.input, onlyCase?.answer];
    this.files = new Set(absolute([...named, ...archives, ...inCommand]));
    this.hasCommand = command !== undefined;

    // Folders are watched and not files, so a save by rename, or a file that comes back, is seen too.
    this.watcher = watch([], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path, stats) =>
        basename(path) === "node_modules" || (stats?.isDirectory() === true && !this.isNeeded(resolve(path))),
    });
    this.watcher.on("error", (error) => context.warn((error as Error).message));
    // The folder for saved cases may not exist yet.
    this.watcher.add(this.folders.map((folder) => ancestorsOf(folder).find(isFolder) ?? folder));
    this.watcher.add([...this.files].map((file) => dirname(file)));
  }

  onChange(listener: () => void): void {
    this.watcher.on("all", (_, changed) => {
      const path = resolve(changed);
      if (this.affectsVerdict(path) && !this.isWrittenByCommand(path)) listener();
    });
  }

  runStarted(): void {
    this.hasBuildFailed = false;
    this.runEndedAt = Infinity;
  }

  runEnded(): void {
    this.runEndedAt = Date.now();
  }

  addBuild({ inputs, failed }: BuildEvent): void {
    this.hasBuildFailed ||= failed;
    // A build looks for tsconfig.json in every folder above it, and some of those are too busy to watch.
    const isFarAbove = (input: string): boolean => !isFile(input) && isInside(dirname(input), dirname(process.cwd()));
    const added = inputs.filter((input) => !this.files.has(input) && isFolder(dirname(input)) && !isFarAbove(input));
    for (const input of added) this.files.add(input);
    this.watcher.add([...new Set(added.map((input) => dirname(input)))]);
  }

  private isNeeded(folder: string): boolean {
    const overlaps = (other: string): boolean => isInside(other, folder) || isInside(folder, other);
    const hasFile = [...this.files].some((file) => isInside(folder, file));
    return this.folders.some(overlaps) || this.isAmongTests(folder) || hasFile;
  }

  private isAmongTests(path: string): boolean {
    return this.caseFolders.some((folder) => isTestFolderName(relativeName(folder, path).split("/")[0]));
  }

  /** Other files, such as a report or an editor's swap file, must not start a run. */
  private affectsVerdict(path: string): boolean {
    if (this.files.has(path) || basename(path) === ".timelimit") return true;
    if (this.caseFolders.includes(dirname(path)) && isCaseFile(basename(path)) && basename(path) !== "a.out")
      return true;
    const isRelevant = this.isCode(path) || isCaseFile(`${basename(dirname(path))}/${basename(path)}`);
    // A build may have failed because of a file that does not exist yet, and that file can appear anywhere.
    const isInScope =
      this.hasBuildFailed || this.isAmongTests(path) || this.folders.some((folder) => isInside(folder, path));
    const isHidden = basename(path).startsWith(".") && !path.endsWith(".prob");
    return isRelevant && isInScope && !isHidden;
  }

  private isCode(path: string): boolean {
    return languageOf(this.context, path) !== undefined || SETTINGS_OR_HEADER.test(path);
  }

  /**
   * The system does not tell us who changed a file. If that happens while a `--command` runs, we blame the command,
   * unless the file is of a kind that people edit and it has contents that we have not seen before.
   */
  private isWrittenByCommand(path: string): boolean {
    const changedAt = statsOf(path)?.ctimeMs ?? Date.now() - 1000;
    if (!this.hasCommand || changedAt > this.runEndedAt) return false;
    if (!this.isCode(path) && !/\.(in|ans)$/.test(path)) return true;
    const previous = this.hashes.get(path);
    const current = hashFiles([path]);
    this.hashes.set(path, current);
    return current === previous;
  }
}
