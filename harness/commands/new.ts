import { join } from "node:path";
import { withUserConfig } from "../languages/user-config.ts";
import { createProblem, isFolderName, readTemplates, warnIfHidingKitProblem } from "../problem/create/scaffold.ts";
import { isKitProblem, userProblemsFolder } from "../problem/find.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { kitCommand } from "../system/kit-command.ts";
import type { CommandResult } from "./command.ts";

interface NewFlags {
  lang: string;
  checker?: boolean;
  interactive?: boolean;
}

export async function run(base: Context, [id]: string[], flags: NewFlags): Promise<CommandResult> {
  const context = await withUserConfig(base);
  const extension = extensionOf(context, flags.lang);
  if (!isFolderName(id))
    throw new UsageError(`expected an id of letters, digits and hyphens, such as hdu1000; found "${id}"`);
  // The kit has these two templates in three languages. Users of the other languages get the Python one.
  const helperExtension = ["cpp", "ts"].includes(extension) ? extension : "py";
  const programs = {
    checker: flags.checker ? `checker.${helperExtension}` : undefined,
    interactor: flags.interactive ? `interactor.${helperExtension}` : undefined,
  };
  const helpers = Object.values(programs).filter((name) => name !== undefined);
  // The interactor's template reads a secret number.
  const input = flags.interactive ? "42\n" : "";
  const answer = flags.interactive ? "\n" : "";
  const files = { ...readTemplates(context, helpers), "data/sample/1.in": input, "data/sample/1.ans": answer };
  const folder = createProblem(context, id, extension, { name: id, settings: programs, files });
  if (!folder) throw new UsageError(describeExisting(id, extension));
  warnIfHidingKitProblem(context, id);
  const sampleFiles = flags.interactive ? "data/sample/1.in" : "data/sample/1.in, data/sample/1.ans";
  return {
    output: context.shortPath(folder),
    messages: [
      ...helpers.map((name) => `${name} works for an example problem. Change its marked part.`),
      `Fill in ${sampleFiles} and solution.${extension}, then:\n  ${kitCommand("judge", [id])}`,
      `Fill in brute.${extension} and input.format, then:\n  ${kitCommand("stress", [id])}`,
    ],
  };
}

function describeExisting(id: string, extension: string): string {
  const fact = `${join("problems", id)} exists already`;
  if (!isKitProblem(join(userProblemsFolder(), id))) return fact;
  const source = `mine.${extension}`;
  return `${fact}. To try this problem yourself, write ${source} and run: ${kitCommand("judge", [id, source])}`;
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
