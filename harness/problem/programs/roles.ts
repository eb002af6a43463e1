import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { filesWithStem } from "../inventory/listing.ts";
import type { ProgramRole } from "../problem.ts";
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
