// Notes name the files that the kit did not use. They wait until the cases are known, so that many share one line.
import { groupBy } from "./collections.ts";
import { shortList } from "./text.ts";

export interface Note {
  reason: string;
  files: string[];
  /** This is shown after each of the files. */
  detail?: string;
  /** Whether the note says how the files are used. Any other note is dropped for a file that some solution uses. */
  isAboutUse?: boolean;
}

/** Returns a line for each reason. An unused file is named only once, by the first note that has it. */
export function describeNotes(notes: Note[], show: (file: string) => string, isUsed = (_: string) => false): string[] {
  const settled = new Set<string>();
  const items = new Map<string, { reason: string; file: string; detail?: string }>();
  for (const { reason, files, detail, isAboutUse } of new Set(notes))
    for (const file of files.filter((one) => isAboutUse || !(settled.has(one) || isUsed(one)))) {
      items.set(`${reason} ${file}`, { reason, file, detail });
      if (!isAboutUse) settled.add(file);
    }
  return [...groupBy(items.values(), ({ reason }) => reason)].map(([reason, group]) => {
    const labels = group.map(({ file, detail }) => show(file) + (detail ? ` (${detail})` : ""));
    return `${reason}: ${shortList(labels)}`;
  });
}
