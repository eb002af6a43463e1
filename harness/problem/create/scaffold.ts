import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Context } from "../../system/context.ts";
import { kitCommand } from "../../system/kit-command.ts";
import { findKitProblem, KIT_PROBLEMS, userProblemsFolder } from "../find.ts";
import { DEFAULT_LIMITS, type Limits } from "../limits.ts";
import { readTemplate } from "../programs/templates.ts";

export interface NewProblem {
  name: string;
  url?: string;
  /** More keys for problem.yaml. */
  settings: object;
  limits?: Partial<Limits>;
  /** The texts of the samples and of other files, by their paths in the folder. */
  files: Record<string, string | Buffer>;
}

/** Makes `./problems/ID` and returns its path. If that folder exists, nothing is changed and undefined is returned. */
export function createProblem(
  context: Context,
  id: string,
  extension: string,
  problem: NewProblem,
): string | undefined {
  const folder = join(userProblemsFolder(), id);
  const templates = ["input.format", `solution.${extension}`, `brute.${extension}`];
  const files = { ...readTemplates(context, templates), ...descriptionOf(problem), ...problem.files };
  mkdirSync(userProblemsFolder(), { recursive: true });
  try {
    mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return undefined;
    throw error;
  }
  try {
    for (const group of ["sample", "secret"]) mkdirSync(join(folder, "data", group), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true }); // A half-made folder would block the next try.
    throw error;
  }
}

export function readTemplates(context: Context, names: string[]): NewProblem["files"] {
  return Object.fromEntries(names.map((name) => [name, readTemplate(context, name)]));
}

function descriptionOf({ name, url, settings, limits: stated }: NewProblem): NewProblem["files"] {
  const limits = { time_limit: stated?.seconds || DEFAULT_LIMITS.seconds, memory: stated?.memoryMiB || 256 };
  const heading = name.replace(/\s+/g, " ").replace(/[\\`*_[\]<>#&!|~]|\p{Cc}/gu, (mark) => `&#${mark.charCodeAt(0)};`);
  const link = url && /^https?:\/\/[^\s<>]+$/.test(url) ? `\n<${url}>\n` : "";
  return {
    "problem.yaml": stringify({ name, source_url: url, compare: "lines", ...settings, limits }, { version: "1.1" }),
    "README.md": `# ${heading}\n${link}`,
  };
}

export function warnIfHidingKitProblem(context: Context, id: string): void {
  if (userProblemsFolder() === KIT_PROBLEMS || !findKitProblem(id)) return;
  const advice = `To use the kit's own cases, rename that folder and run: ${kitCommand("judge", [id, "SOLUTION"])}`;
  context.warn(`${id} now means your new folder. ${advice}`);
}

/** Whether a folder can have this name on every system. */
export function isFolderName(id: string): boolean {
  const isReserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(id);
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.+-]{0,59}$/u.test(id) && !id.endsWith(".") && !isReserved;
}
