import { join } from "node:path";
import { createProblem, isFolderName } from "../problem/scaffold.ts";
import { noteIfHiding } from "../report/problems.ts";
import { kitCommand } from "../report/shell.ts";
import { note, print } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

export function newProblem(id: string, { lang }: { lang: string }): void {
  if (!isFolderName(id))
    throw new UsageError(`expected an id of letters, digits and hyphens, such as hdu1000; found "${id}"`);
  const folder = createProblem(id, lang, { name: id });
  if (!folder) throw new UsageError(`${join("problems", id)} exists already`);
  print(shortPath(folder));
  note(`Fill in data/sample/1.in, data/sample/1.ans and solution.${lang}, then: ${kitCommand("judge", [id])}`);
  note(`Fill in brute.${lang} and generate.ts, then: ${kitCommand("stress", [id])}`);
  noteIfHiding(id);
}
