import { join } from "node:path";
import { languages } from "../languages/table.ts";
import { useToolchain } from "../languages/toolchain.ts";
import { createProblem, isFolderName } from "../problem/scaffold.ts";
import { noteIfHiding } from "../report/problems.ts";
import { kitCommand } from "../report/shell.ts";
import { note, print } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";

/** The ending of a new source in the language that --lang names: by its key, its name or one of its endings. */
export async function extensionFor(spelling: string): Promise<string> {
  await useToolchain();
  const wanted = spelling
    .toLowerCase()
    .replace(/^typescript$/, "ts")
    .replace(/^python3$/, "python");
  if (wanted === "ts") return wanted;
  const language = languages().find(
    ({ key, name, extensions }) => [key, name.toLowerCase()].includes(wanted) || extensions.includes(`.${wanted}`),
  );
  if (language) return language.extensions[0].slice(1);
  throw new UsageError(
    `--lang: expected ts, ${languages()
      .map(({ key }) => key)
      .join(", ")}; found "${spelling}"`,
  );
}

export async function newProblem(id: string, options: { lang: string }): Promise<void> {
  const lang = await extensionFor(options.lang);
  if (!isFolderName(id))
    throw new UsageError(`expected an id of letters, digits and hyphens, such as hdu1000; found "${id}"`);
  const folder = createProblem(id, lang, { name: id, samples: [{ input: "", output: "" }] });
  if (!folder) throw new UsageError(`${join("problems", id)} exists already`);
  print(shortPath(folder));
  note(`Fill in data/sample/1.in, data/sample/1.ans and solution.${lang}, then: ${kitCommand("judge", [id])}`);
  note(`Fill in brute.${lang} and input.format, then: ${kitCommand("stress", [id])}`);
  noteIfHiding(id);
}
