import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { type BuiltProgram, build } from "../languages/build.ts";
import { SCRIPT } from "../languages/job.ts";
import { JAVASCRIPT } from "../languages/table.ts";
import { requireProgram } from "../problem/programs.ts";
import { HELPER_LIMITS, requireSuccess, runHelper } from "../run/budget.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

/** A problem's brute force or generator, built. */
export interface Helper extends BuiltProgram {
  /** How errors name it. */
  title: string;
}

export async function buildHelper(folder: string, role: "brute" | "generate"): Promise<Helper> {
  const source = requireProgram(folder, role);
  return {
    ...(await build(source)),
    title: `the ${role === "brute" ? "brute force" : "generator"} ${shortPath(source)}`,
  };
}

/** Whether a script exports this name. It is not run to find out: a plain program would wait for its input. */
export function exportsName({ language, folder }: Helper, name: string): boolean {
  if (language !== JAVASCRIPT) return false;
  // esbuild ends a bundle with this list, for Node's own import of CommonJS.
  const names = readFileSync(join(folder, SCRIPT), "utf8").match(/^0 && \(module\.exports = \{([^}]*)\}/m)?.[1] ?? "";
  return names.split(",").some((exported) => exported.trim() === name);
}

export function loadExports<Exports>(helper: Helper): Exports {
  return blame(helper, () => createRequire(import.meta.url)(join(helper.folder, SCRIPT)));
}

/** Only node:vm can stop code that never returns. */
const caller = new Script("call()");
const callerContext = createContext({});

/** Calls into a helper's code in this process. Its errors and endless loops are reported as its own. */
export function blame<Result>({ title }: Helper, call: () => Result, context = ""): Result {
  try {
    callerContext.call = call;
    return caller.runInContext(callerContext, { timeout: 1000 * HELPER_LIMITS.seconds });
  } catch (error) {
    throw new UsageError(`${title} failed${context}: ${(error as Error)?.message ?? error}`);
  }
}

/**
 * Gives the right output for an input. `context` says which input, for errors. A script that exports
 * `expectedOutput` is called in this process, which spares a start of Node for each of a search's inputs.
 */
export function answerer(brute: Helper): (input: Buffer, context: string) => Promise<Buffer> {
  if (exportsName(brute, "expectedOutput")) {
    const { expectedOutput } = loadExports<{ expectedOutput(input: string): string }>(brute);
    return async (input, context) => blame(brute, () => Buffer.from(expectedOutput(String(input))), context);
  }
  return (input, context) =>
    withScratch(async (scratch) => {
      writeFileSync(join(scratch, "input"), input);
      const result = await runHelper(brute, [], join(scratch, "input"), scratch);
      requireSuccess(result, `${brute.title}${context},`);
      return readFileSync(result.outputFile);
    });
}
