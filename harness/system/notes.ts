// Notes name the files that the kit did not use. They wait until the cases are known, so that many share one line.
import { append } from "./collections.ts";

export interface Note {
  reason: string;
  files: string[];
  /** This is shown after each of the files. */
  detail?: string;
  /** This is shown once, after all the files that have this reason. */
  advice?: string;
  /** Whether the note says how the files are used. Any other note is dropped for a file that some solution uses. */
  isAboutUse?: boolean;
}

/** Returns the labels of the files for each reason. An unused file is named only once, by the first note that has it. */
export function labelsByReason(
  notes: Note[],
  show: (file: string) => string,
  isUsed = (_: string) => false,
): Map<string, string[]> {
  const settled = new Set<string>();
  const items = new Map<string, { reason: string; label: string }>();
  for (const { reason, files, detail, isAboutUse } of new Set(notes)) {
    for (const file of files) {
      if (!isAboutUse && (settled.has(file) || isUsed(file))) continue;
      const label = detail ? `${show(file)} (${detail})` : show(file);
      items.set(`${reason} ${file}`, { reason, label });
      if (!isAboutUse) settled.add(file);
    }
  }
  const labels = new Map<string, string[]>();
  for (const { reason, label } of items.values()) append(labels, reason, label);
  return labels;
}
