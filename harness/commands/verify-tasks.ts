// Turns the folders of `verify` into tasks: each solution with its problem and its cases.
import { basename } from "node:path";
import type { Task } from "../judge/submission.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { languageOf } from "../languages/table.ts";
import { claimOf, inputsOf } from "../problem/inventory/claim.ts";
import { isExcluded } from "../problem/inventory/exclude.ts";
import { listingOf } from "../problem/inventory/listing.ts";
import { sourcesIn } from "../problem/inventory/scan.ts";
import { hasExamples } from "../problem/layout.ts";
import { loadProblem } from "../problem/load.ts";
import { NoCasesError } from "../problem/loaders/plain.ts";
import { locateSource } from "../problem/locate.ts";
import type { Case, Problem, ProblemLocation, Submission } from "../problem/problem.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { isUntouchedTemplate } from "../problem/programs/templates.ts";
import { filesUsedBy, reportNotes } from "../problem/settings/unused.ts";
import type { Omission } from "../report/verify.ts";
import type { Context } from "../system/context.ts";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { adviceOnTiming } from "../system/kit-command.ts";
import { isSolution, noteLeftovers, type Visited, walk } from "../verify/find.ts";
import type { Records } from "../verify/records.ts";
import { allCases, isFaultOfProblem } from "./open.ts";

/** A hint of `verify` shows a comment, since the command has no flags for one solution. */
export function contextFor(context: Context, source: string): Context {
  return { ...context, commentMark: languageOf(context, source)?.key === "python" ? "#" : "//" };
}

/** A solution that has never passed, and that the user has not really written yet. */
export class NotStarted extends UsageError {
  constructor(reason: string) {
    super(`not started: ${reason}`);
  }
}

export class TaskFinder {
  readonly tasks: Task[] = [];
  readonly omissions: Omission[] = [];
  /** These files need no note, because a solution uses them, or because their solution is named or excluded. */
  private readonly settled = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly records: Records,
    private readonly casesOf: (problem: Problem) => Promise<Case[]> = (problem) => allCases(context, problem),
  ) {}

  async search(roots: string[]): Promise<void> {
    const { context } = this;
    const visited = walk(context, roots);
    for (const one of visited) await this.addFolder(one);
    for (const { folder } of visited) noteLeftovers(context, folder, roots.includes(folder));
    reportNotes(context, (file) => this.settled.has(file) || isExcluded(context, file));
  }

  /** Without an entry, the whole problem at the path is left out. */
  omit(error: unknown, path: string, entry?: { problem: { id: string }; submission: { name: string } }): void {
    if (!isFaultOfProblem(this.context, error)) throw error;
    if (this.omissions.at(-1)?.path === path) return;
    // A solution that has passed before must not drop out of the run unnoticed.
    const isHarmless = error instanceof UnsupportedError && !(entry && this.hasPassed(path));
    let kind: Omission["kind"] = isHarmless ? "unsupported" : "broken";
    if (error instanceof NotStarted) kind = "not started";
    const problem = entry ? entry.problem.id : this.context.shortPath(path);
    const solution = entry ? entry.submission.name : null;
    this.omissions.push({ problem, solution, reason: error.message, path, kind });
  }

  private hasPassed(source: string): boolean {
    const { context, records } = this;
    return records.read(source, () => inputsOf(context, claimOf(context, source))) !== undefined;
  }

  private async addFolder(visited: Visited): Promise<void> {
    const { context } = this;
    const { folder, problem } = visited;
    if (listingOf(context, folder).isUnreadable) return this.omit(new UsageError("it cannot be read"), folder);
    const countBefore = this.tasks.length + this.omissions.length;
    for (const source of sourcesIn(context, folder)) await this.addSource(source, visited);
    if (!problem) return;
    const isEmpty = (): boolean => this.tasks.length + this.omissions.length === countBefore;
    // A folder that only adds cases to a problem of the kit does not bring the kit's solutions with it.
    if (!problem.userFolder && (hasExamples(folder) || isEmpty()))
      await this.addExamples(problem).catch((error) => this.omit(error, folder));
    if (isEmpty() && !problem.userFolder)
      context.notes.push({ reason: "not verified, since it has no solution.* or main.*", files: [folder] });
  }

  private async addExamples(location: ProblemLocation): Promise<void> {
    const problem = await loadProblem(this.context, location);
    const examples = problem
      .submissions()
      .filter(({ kind, source }) => kind === "example" && !isExcluded(this.context, source));
    if (examples.length > 0) await this.addTasks(problem, examples);
  }

  private async addSource(source: string, visited: Visited): Promise<void> {
    const context = contextFor(this.context, source);
    const settleFiles = (): void => {
      const claim = claimOf(context, source);
      const inputs = claim.isSure ? inputsOf(context, claim) : [];
      for (const file of [visited.folder, ...inputs]) this.settled.add(file);
    };
    const submission = { ...(userSubmission(source) as Submission), name: basename(source) };
    let location: ProblemLocation | undefined;
    try {
      if (!isSolution(context, source, visited, () => this.hasPassed(source))) return;
      if (isExcluded(context, source)) return settleFiles();
      location = locateSource(context, source);
      if (isUntouchedTemplate(context, source) && !this.hasPassed(source))
        throw new NotStarted("it is blank, or it is the template");
      const problem = await loadProblem(context, location);
      const ownSubmission = problem.submissions().find((one) => one.source === source);
      await this.addTasks(problem, [ownSubmission ?? submission]);
    } catch (error) {
      if (isExcluded(context, source)) return;
      const isAboutSource = error instanceof UnsupportedError || error instanceof NotStarted;
      const reason = "not verified, since no input has an answer (name the right output *.ans)";
      if (error instanceof NoCasesError && !this.hasPassed(source))
        context.notes.push({ reason, files: [source], advice: adviceOnTiming() });
      else if (location && isAboutSource) this.omit(error, source, { problem: location, submission });
      else this.omit(error, visited.problem ? visited.folder : source);
      if (location && !(error instanceof NoCasesError)) settleFiles();
    }
  }

  private async addTasks(loaded: Problem, submissions: Submission[]): Promise<void> {
    const cases = await this.casesOf(loaded);
    const problem = await withDerivedTimeLimit(this.context, loaded);
    for (const submission of submissions) this.tasks.push({ problem, submission, cases });
    for (const file of [problem.folder, ...filesUsedBy(problem, cases)]) this.settled.add(file);
  }
}
