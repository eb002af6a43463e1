import type { BuiltProgram } from "../../languages/program.ts";
import type { Problem, ProgramRole } from "../../problem/problem.ts";
import { throwMissingProgram } from "../../problem/programs/roles.ts";
import { describeExit } from "../../run/exit-status.ts";
import type { LimitName, RunResult } from "../../run/request.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";

export interface Helper extends BuiltProgram {
  /** The helper's name in messages, such as "the brute force brute.cpp". */
  title: string;
}

const ROLE_NAMES: Record<ProgramRole, string> = {
  brute: "brute force",
  generate: "generator",
  validate: "validator",
  solution: "solution",
};

export async function buildHelper(context: Context, problem: Problem, role: ProgramRole): Promise<Helper> {
  const source = problem.findProgram(role);
  if (source === undefined) throwMissingProgram(context, problem.folder, role);
  const program = await problem.build(source);
  return { ...program, title: `the ${ROLE_NAMES[role]} ${context.shortPath(source)}` };
}

/** The build knows the exports. We cannot load a script to find them, because a plain program would wait for input. */
export function hasExport({ info }: Helper, name: string): boolean {
  return info.exports?.includes(name) ?? false;
}

/** A helper has failed. This is never the fault of the solution. */
export class HelperError extends UsageError {
  /** The limit that the meter saw it exceed, if any. */
  exceeded?: LimitName;

  /** `task` says what the helper was doing, such as "on the case large". */
  constructor(
    readonly helper: Helper,
    readonly reason: "time" | "memory" | "crash",
    readonly detail: string,
    task?: string,
  ) {
    super(`${helper.title} failed${task ? ` ${task}` : ""}: ${detail}`);
  }
}

export function errorOfRun(context: Context, helper: Helper, run: RunResult, task?: string): HelperError {
  const detail = `${describeExit(run)}\n${context.shortenPaths(run.stderr)}`.trimEnd();
  const error = new HelperError(helper, reasonOf(run), detail, task);
  error.exceeded = run.exceeded;
  return error;
}

function reasonOf({ exceeded, stderr }: RunResult): HelperError["reason"] {
  if (exceeded === "cpu" || exceeded === "wall") return "time";
  return exceeded === "memory" || /memory|bad_alloc/i.test(stderr) ? "memory" : "crash";
}
