import { join } from "node:path";
import { withUserConfig } from "../languages/user-config.ts";
import { createProblem, isFolderName } from "../problem/create/scaffold.ts";
import { findKitProblem, KIT_PROBLEMS, userProblemsFolder } from "../problem/find.ts";
import { kitCommand } from "../report/shell.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import type { CommandResult } from "./command.ts";

export async function newProblem(base: Context, id: string, flags: { lang: string }): Promise<CommandResult> {
  const context = await withUserConfig(base);
  const extension = extensionOf(context, flags.lang);
  if (!isFolderName(id))
    throw new UsageError(`expected an id of letters, digits and hyphens, such as hdu1000; found "${id}"`);
  const folder = createProblem(context, id, extension, { name: id, samples: [{ input: "", output: "" }] });
  if (!folder) throw new UsageError(`${join("problems", id)} exists already`);
  warnIfHidingKitProblem(context, id);
  return {
    output: context.shortPath(folder),
    messages: [
      `Fill in data/sample/1.in, data/sample/1.ans and solution.${extension}, then: ${kitCommand("judge", [id])}`,
      `Fill in brute.${extension} and input.format, then: ${kitCommand("stress", [id])}`,
    ],
  };
}

/** The file extension for `--lang`, which accepts a language's key, its name, or one of its extensions. */
export function extensionOf({ languages }: Context, lang: string): string {
  const wanted = lang.toLowerCase().replace(/^python3$/, "python");
  if (wanted === "ts" || wanted === "typescript") return "ts";
  const language = languages.find(
    ({ key, name, extensions }) => [key, name.toLowerCase()].includes(wanted) || extensions.includes(`.${wanted}`),
  );
  if (language) return language.extensions[0].slice(1);
  throw new UsageError(`--lang: expected ts, ${languages.map(({ key }) => key).join(", ")}; found "${lang}"`);
}

export function warnIfHidingKitProblem(context: Context, id: string): void {
  if (userProblemsFolder() !== KIT_PROBLEMS && findKitProblem(id))
    context.warn(`${id} now means your new folder. Rename that folder to use the kit's own cases for this problem.`);
}
