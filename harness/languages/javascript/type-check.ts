// Runs the user's own type checker. The kit does not ship one, but a checkout and most TypeScript projects have it.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { cachedValue } from "../../system/cache.ts";
import type { Context } from "../../system/context.ts";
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

const ERROR_LINE = /^(.+)\((\d+),\d+\): error TS(\d+): (.*)/gm;

/** Returns no errors if there is no type checker. `version` is a text that changes with every edit of the program. */
export async function checkTypes(context: Context, source: string, version: string): Promise<TypeCheckError[]> {
  const typescript = findPackage("typescript", source);
  if (!typescript) return [];
  const manifest = join(typescript, "package.json");
  const majorVersion = Number.parseInt(JSON.parse(readText(manifest)).version, 10);
  const config = JSON.stringify(configFor(context, source, majorVersion));
  const check = async (folder: string): Promise<TypeCheckError[]> => {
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
  return (await cachedValue(context, ["types", version, typescript, config], check, [manifest])).value;
}

/** The user's project comes first. */
function findPackage(name: string, source: string): string | undefined {
  const projects = [...ancestorsOf(dirname(source)), ...(isCheckout ? [kitRoot] : [])];
  const folders = projects.map((project) => join(project, "node_modules", name));
  const found = folders.find((folder) => isFile(join(folder, "package.json")));
  return found && realpathSync(found);
}

/** The user's own settings may be strict, and we want only the errors that a loose check finds too. */
function configFor(context: Context, source: string, majorVersion: number): object {
  const nodeTypes = findPackage("@types/node", source);
  const modules =
    majorVersion >= 5
      ? { moduleResolution: "bundler", moduleDetection: "force", allowImportingTsExtensions: true }
      : { moduleResolution: "node" };
  const { useDefineForClassFields = true, target } = readTsconfig(context, source).compilerOptions;
  const isBeforeEs2022 = /^es(\d|201\d|202[01])$/i.test(target ?? "");
  const compilerOptions = {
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
  return { compilerOptions, files: nodeTypes ? [source, join(nodeTypes, "index.d.ts")] : [source] };
}
