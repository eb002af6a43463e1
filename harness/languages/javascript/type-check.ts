// Runs the user's own type checker. The kit does not ship one, but a checkout and most TypeScript projects have it.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { cachedValue } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
import { InterruptedError, isUserFacing } from "../../system/errors.ts";
import { ancestorsOf, isFile } from "../../system/files.ts";
import { isCheckout, kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";
import { writeFileIn } from "../../system/writing.ts";
import { runTool } from "../tools.ts";
import { readTsconfig } from "./tsconfig.ts";

export interface TypeCheckError {
  file: string;
  line: number;
  /** TypeScript's number for this kind of error. */
  code: number;
  text: string;
}

export interface ExtraSettings {
  compilerOptions?: Record<string, unknown>;
  /** The text of one more .d.ts file. */
  declarations?: string;
}

const ERROR_LINE = /^(.+)\((\d+),\d+\): error TS(\d+): (.*)/gm;
const DECLARATIONS = "extra.d.ts";

/**
 * Returns no errors if there is no type checker, or if it fails, because that must not cost the user a verdict or a
 * bundle. `version` is a text that changes with every edit of the program.
 */
export function checkTypes(
  context: Context,
  source: string,
  version: string,
  extra: ExtraSettings = {},
): Promise<TypeCheckError[]> {
  return runTypeChecker(context, source, version, extra).catch((error) => {
    if (error instanceof InterruptedError || !isUserFacing(error)) throw error;
    return [];
  });
}

async function runTypeChecker(
  context: Context,
  source: string,
  version: string,
  { compilerOptions, declarations = "" }: ExtraSettings,
): Promise<TypeCheckError[]> {
  const typescript = findPackage("typescript", source);
  if (!typescript) return [];
  const manifest = join(typescript, "package.json");
  const majorVersion = Number.parseInt(JSON.parse(readText(manifest)).version, 10);
  const nodeTypes = findPackage("@types/node", source);
  const config = JSON.stringify({
    compilerOptions: { ...looseOptions(context, source, majorVersion), ...compilerOptions },
    files: [source, DECLARATIONS, ...(nodeTypes ? [join(nodeTypes, "index.d.ts")] : [])],
  });
  const check = async (folder: string): Promise<TypeCheckError[]> => {
    writeFileIn(folder, DECLARATIONS, declarations);
    const project = writeFileIn(folder, "tsconfig.json", config);
    const args = [join(typescript, "bin/tsc"), "--project", project, "--pretty", "false"];
    const { stdout } = await runTool(context, process.execPath, args, { cwd: folder });
    return [...stdout.matchAll(ERROR_LINE)].map(([, file, line, code, text]) => ({
      file: resolve(folder, file),
      line: Number(line),
      code: Number(code),
      text,
    }));
  };
  return (await cachedValue(context, ["types", version, typescript, config, declarations], check, [manifest])).value;
}

/** The user's project comes first. */
function findPackage(name: string, source: string): string | undefined {
  const projects = [...ancestorsOf(dirname(source)), ...(isCheckout ? [kitRoot] : [])];
  const folders = projects.map((project) => join(project, "node_modules", name));
  const found = folders.find((folder) => isFile(join(folder, "package.json")));
  return found && realpathSync(found);
}

/** The user's own settings may be strict, and we want only the errors that a loose check finds too. */
function looseOptions(context: Context, source: string, majorVersion: number): Record<string, unknown> {
  const modules =
    majorVersion >= 5
      ? { moduleResolution: "bundler", moduleDetection: "force", allowImportingTsExtensions: true }
      : { moduleResolution: "node" };
  const { useDefineForClassFields = true, target } = readTsconfig(context, source).compilerOptions;
  const isBeforeEs2022 = /^es(\d|201\d|202[01])$/i.test(target ?? "");
  return {
    ...modules,
    target: "esnext",
    module: "esnext",
    lib: ["esnext"],
    useDefineForClassFields: useDefineForClassFields && !isBeforeEs2022,
    types: [],
    strict: false,
    noEmit: true,
    skipLibCheck: true,
    esModuleInterop: true,
    paths: { triekit: [join(kitRoot, "lib/index.ts")] },
  };
}
