import { basename } from "node:path";
import { languageOf } from "../languages/table.ts";
import { UsageError } from "../system/errors.ts";
import { pathsIn } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { isUntouchedTemplate } from "./templates.ts";

export type Role = "solution" | "brute" | "generate" | "validate";

/** The folder's file of this name, in any language. A file of the user's wins over a template. */
export function findProgram(folder: string, role: Role): string | undefined {
  const found = pathsIn(folder).filter((path) => basename(path).replace(/\.[^.]*$/, "") === role && languageOf(path));
  const written = found.length > 1 ? found.filter((file) => !isUntouchedTemplate(file)) : found;
  if (written.length > 1)
    throw new UsageError(`expected one ${role} file, found ${written.map(shortPath).join(" and ")}`);
  return written[0] ?? found[0];
}

export function requireProgram(folder: string, role: Role): string {
  const found = findProgram(folder, role);
  if (!found) throw new UsageError(`${shortPath(folder)} has no ${role} file, such as ${role}.ts or ${role}.cpp`);
  return found;
}
