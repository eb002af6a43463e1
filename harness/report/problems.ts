import { basename } from "node:path";
import { kitProblems, ownProblems, plainId } from "../problem/find.ts";
import { pathsIn } from "../system/files.ts";
import { note } from "./terminal.ts";

/** A new folder with the id of a kit's problem is found first, and has none of the kit's cases. */
export function noteIfHiding(id: string): void {
  const hidden =
    ownProblems() !== kitProblems && pathsIn(kitProblems).some((path) => plainId(basename(path)) === plainId(id));
  if (hidden) note(`This folder now answers to ${id}. Rename it to judge with the kit's own cases for that problem.`);
}
