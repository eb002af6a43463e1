// Every place that finds an input with no answer names it in the same words, and gives the same advice.
import { adviceOnTiming } from "../../system/kit-command.ts";
import type { Note } from "../../system/notes.ts";

export const NO_ANSWER = "not judged, with no answer";

export function noteOfNoAnswer(files: string[], detail?: string): Note {
  return { reason: NO_ANSWER, files, detail, advice: adviceOnTiming() };
}
