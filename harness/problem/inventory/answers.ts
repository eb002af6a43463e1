// Chooses the answer to each input. A folder of sources also holds executables, and the outputs of earlier runs.

import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { basename, join } from "node:path";
import { withoutComments } from "../../languages/source-text.ts";
import { append } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import { sizeOf, stemOf } from "../../system/files.ts";
import type { Note } from "../../system/notes.ts";
import { readText } from "../../system/text.ts";
import { answerRank, type Pair } from "../cases/pairing.ts";
import { noteOfNoAnswer } from "../cases/unanswered.ts";
import type { CaseFiles } from "../problem.ts";
import type { Inventory } from "./inventory.ts";
import { isExecutable } from "./listing.ts";

/** An input without an answer that can be trusted gets a note, and no case. */
export function chooseAnswers(
  context: Context,
  place: Inventory,
  pairs: Pair[],
  needsAnswers: boolean,
  notes: Note[],
): CaseFiles[] {
  const pathOf = (file: string): string => join(place.folder, file);
  const differ = (one: string, other: string): boolean =>
    one !== other && !readFileSync(pathOf(one)).equals(readFileSync(pathOf(other)));
  const inputsOf = new Map<string, string[]>();
  for (const { input, answers } of pairs) for (const answer of answers) append(inputsOf, answer, input);

  const noteNoAnswer = (input: string, detail?: string): void => {
    notes.push(noteOfNoAnswer([pathOf(input)], detail));
  };

  const cases: CaseFiles[] = [];
  for (const { name, input, answers } of pairs) {
    const objections = answers.map((answer) => whyNoAnswer(context, place, answer));
    const [answer, second] = answers.filter((_, index) => !objections[index]);
    if (!answer) {
      if (needsAnswers) noteNoAnswer(input, objections[0] && `${answers[0]} ${objections[0]}`);
      else cases.push({ name, inputFile: pathOf(input), answerFile: devNull });
      continue;
    }
    if (second && answerRank(second) === answerRank(answer) && differ(answer, second)) {
      noteNoAnswer(input, `it could be ${answer} or ${second}`);
      continue;
    }
    const rival = inputsOf.get(answer)?.find((other) => differ(other, input));
    if (rival) {
      noteNoAnswer(input, `${answer} could also be the answer to ${rival}`);
      continue;
    }
    if (/^out(put)?\.txt$/i.test(answer)) {
      const reason = "taken as the right answer (if your program wrote it, put the right one in ans.txt)";
      notes.push({ reason, files: [pathOf(answer)], isAboutUse: true });
    }
    if (needsAnswers && sizeOf(pathOf(input)) === 0 && sizeOf(pathOf(answer)) === 0)
      notes.push({
        reason: "judged, though the input and its answer are both empty",
        files: [pathOf(input)],
        isAboutUse: true,
      });
    cases.push({ name, inputFile: pathOf(input), answerFile: pathOf(answer) });
  }
  return cases;
}

function whyNoAnswer(context: Context, place: Inventory, answer: string): string | undefined {
  if (isExecutable(join(place.folder, answer))) return "is an executable";
  if (/\.out\d+$/i.test(answer)) return "is the output that cpbooster saved";
  const writer = answer.includes("/") ? undefined : writersIn(context, place).get(answer);
  return writer && `is written by ${basename(writer)}`;
}

/** Maps each file name that a source has in a string to that source. */
function writersIn(context: Context, { folder, sources }: Inventory): Map<string, string> {
  const namesIn = (source: string): [string, string][] => {
    const names = withoutComments(readText(source)).match(/(?<=["'/\\])[^"'/\\\n]+(?=["'])/g) ?? [];
    // A name can also be put together, as in freopen(TASK ".out", ...).
    return names.map((name) => [name === ".out" ? `${stemOf(source)}.out` : name, source]);
  };
  return context.once(`writers ${folder} ${sources.size}`, () => new Map([...sources].flatMap(namesIn).reverse()));
}
