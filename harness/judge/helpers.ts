// A problem's own programs: its brute force, its generator and its validator.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import type { BuiltProgram } from "../languages/build.ts";
import { readNotes, SCRIPT } from "../languages/language.ts";
import type { Problem } from "../problem/problem.ts";
import { type Role, requireProgram } from "../problem/programs.ts";
import { budgetOf, HELPER_LIMITS, requireSuccess, runHelper } from "../run/program.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { buildFromPackage } from "./referee.ts";
import { workplace } from "./workplace.ts";

export interface Helper extends BuiltProgram {
  /** How errors name it. */
  title: string;
}

const TITLES: Record<Role, string> = {
  brute: "brute force",
  generate: "generator",
  validate: "validator",
  solution: "solution",
};

export async function buildHelper(problem: Problem, role: Role): Promise<Helper> {
  const source = requireProgram(problem.folder, role);
  return { ...(await buildFromPackage(problem, source)), title: `the ${TITLES[role]} ${shortPath(source)}` };
}

/** Whether a script exports this name. It is not run to find out: a plain program would wait for its input. */
export function exportsName({ artifact }: Helper, name: string): boolean {
  return readNotes(artifact.folder).exports?.includes(name) ?? false;
}

export function loadExports<Exports>(helper: Helper): Exports {
  return blame(helper, () => createRequire(import.meta.url)(join(helper.artifact.folder, SCRIPT)));
}

/** A helper took longer than it was given. */
export class SlowHelperError extends UsageError {}

/** Only node:vm can stop code that never returns. */
const caller = new Script("call()");
let callerContext: { call?: () => unknown } | undefined;

/** Calls into a helper's code in this process. Its errors and endless loops are reported as its own. */
export function blame<Result>(
  { title }: Helper,
  call: () => Result,
  context = "",
  seconds = HELPER_LIMITS.seconds,
): Result {
  try {
    callerContext ??= createContext({});
    callerContext.call = call;
    return caller.runInContext(callerContext, { timeout: Math.ceil(1000 * seconds) });
  } catch (error) {
    const isSlow = (error as NodeJS.ErrnoException)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw new (isSlow ? SlowHelperError : UsageError)(
      `${title} failed${context}: ${(error as Error)?.message ?? error}`,
    );
  }
}

/** Gives the right output for an input, within so many seconds. `context` says which input, for errors. */
export type Answerer = (input: Buffer, context: string, seconds?: number) => Promise<Buffer>;

/** A script that exports `expectedOutput` is called in this process, which spares a start of Node for each input. */
export function answerer(problem: Problem, helper: Helper): Answerer {
  if (exportsName(helper, "expectedOutput")) {
    const { expectedOutput } = loadExports<{ expectedOutput(input: string): string }>(helper);
    return async (input, context, seconds) =>
      blame(helper, () => Buffer.from(expectedOutput(String(input))), context, seconds);
  }
  return (input, context, seconds = HELPER_LIMITS.seconds) =>
    withScratch(async (scratch) => {
      const inputFile = join(scratch, "input");
      writeFileSync(inputFile, input);
      // Where the problem has files, a brute force may use them or the standard streams.
      const { cwd, writes } = workplace(problem, helper, { inputFile }, scratch);
      const result = await runHelper(helper, [], {
        inputFile,
        scratch,
        cwd,
        writes,
        budget: budgetOf({ ...HELPER_LIMITS, seconds }),
      });
      if (result.broke === "cpu" || result.broke === "wall")
        throw new SlowHelperError(`${helper.title}${context}, took over ${seconds} s`);
      requireSuccess(result, `${helper.title}${context},`);
      return readFileSync(writes && isFile(writes) ? writes : result.outputFile);
    });
}
