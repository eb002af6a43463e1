import { basename } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { filesWithStem, listingOf } from "../inventory/listing.ts";
import type { Problem, ProgramRole } from "../problem.ts";
import { isUntouchedTemplate } from "./templates.ts";

/** Finds the source that is named after the role, in any language. A file that the user wrote wins over a template. */
export function findProgram(context: Context, folder: string, role: ProgramRole, stems?: string[]): string | undefined {
  const named = (stems ?? [role]).flatMap((stem) => filesWithStem(context, folder, stem));
  const found = named.filter((file) => languageOf(context, file));
  const written = found.length > 1 ? found.filter((file) => !isUntouchedTemplate(context, file)) : found;
  if (written.length > 1)
    throw new UsageError(`expected one ${role} file, found ${written.map(context.shortPath).join(" and ")}`);
  return written[0] ?? found[0];
}

export function throwMissingProgram(context: Context, folder: string, role: ProgramRole): never {
  throw new UsageError(`${context.shortPath(folder)} has no ${role} file, such as ${role}.ts or ${role}.cpp`);
}

/** People and other tools also use these names. A package's program may write files, so the kit only names it. */
const OTHER_NAMES = { generate: /^gen(erator)?\.\w+$/, validate: /^validator\.\w+$|^input_(format_)?validators$/ };

export function warnOfMisnamedHelper(context: Context, problem: Problem, role: keyof typeof OTHER_NAMES): void {
  const { files, folders } = listingOf(context, problem.folder);
  const hasOtherName = (path: string): boolean => OTHER_NAMES[role].test(basename(path));
  const misnamed = files.find((file) => hasOtherName(file) && languageOf(context, file)) ?? folders.find(hasOtherName);
  if (misnamed && !problem.findProgram(role))
    context.warn(`${context.shortPath(misnamed)} is not used: the kit looks for a file named ${role}.*`);
}
