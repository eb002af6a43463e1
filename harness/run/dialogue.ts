// Runs two programs, each one's output being the other's input. All that they say goes through us, to be recorded.
import { finished } from "node:stream/promises";
import { openPipes, type Pipe } from "./pipes.ts";
import type { Partner, Result } from "./run.ts";

export type Speaker = "solution" | "interactor";

export interface Utterance {
  speaker: Speaker;
  text: string;
}

export interface Dialogue {
  solution: Result;
  interactor: Result;
  endedFirst: Speaker;
  /** The last that was said, and whether there was more before it. */
  end: Utterance[];
  isCut: boolean;
}

type Start = (connection: { inputFile: string; partner: Partner }) => Promise<Result>;

const KEPT = { utterances: 40, bytes: 2048 };
/** What passing on a message may cost, which is not held against the wall limit. */
const RELAY_MS = 0.5;

/** If the interactor ends first and `endsDialogue` says so, the solution is stopped. */
export async function converse(
  scratch: string,
  starts: Record<Speaker, Start>,
  endsDialogue: (interactor: Result) => boolean,
): Promise<Dialogue> {
  const pipes = await openPipes(scratch, ["reads", "writes", "reads", "writes"]);
  const said: { speaker: Speaker; bytes: Buffer }[] = [];
  let messages = 0;
  let isCut = false;
  let interactorCpuMs = 0;
  let endedFirst: Speaker | undefined;
  let isOver = false;

  const record = (speaker: Speaker, bytes: Buffer): void => {
    messages++;
    const last = said.at(-1);
    const joined = last?.speaker === speaker ? Buffer.concat([said.pop()?.bytes ?? bytes, bytes]) : bytes;
    said.push({ speaker, bytes: joined.subarray(-KEPT.bytes) });
    const forgotten = joined.length > KEPT.bytes ? said.length - 1 : said.length - KEPT.utterances;
    isCut ||= forgotten > 0 || joined.length > KEPT.bytes;
    if (forgotten > 0) said.splice(0, forgotten);
  };

  const take = async (speaker: Speaker, ear: Pipe, mouth: Pipe, otherEar: Pipe, otherMouth: Pipe): Promise<Result> => {
    let sent = 0;
    mouth.stream.on("data", (bytes: Buffer) => {
      sent += bytes.length;
      record(speaker, bytes);
    });
    mouth.stream.pipe(otherEar.stream, { end: false });
    const partner: Partner = {
      pipe: mouth.path,
      bytesSent: () => sent,
      // The interactor waits for as long as the solution may run.
      excusedMs: () =>
        speaker === "solution"
          ? messages * RELAY_MS + interactorCpuMs
          : (excusedUntil ?? performance.now()) - startedAt,
      isOver: () => isOver,
      onSample({ cpuMs = 0 }) {
        if (speaker === "interactor") interactorCpuMs = Math.max(interactorCpuMs, cpuMs);
      },
    };
    try {
      const result = await starts[speaker]({ inputFile: ear.path, partner });
      isOver ||= speaker === "interactor" && endedFirst === undefined && endsDialogue(result);
      return result;
    } catch (error) {
      isOver = true;
      throw error;
    } finally {
      // Only now does the other side see the end of its input, so the one that ended first is known.
      endedFirst ??= speaker;
      excusedUntil ??= performance.now();
      otherMouth.stream.unpipe(ear.stream).resume();
      mouth.release();
      await finished(mouth.stream, { writable: false }).catch(() => {});
      otherEar.stream.end();
    }
  };

  const startedAt = performance.now();
  let excusedUntil: number | undefined;
  const [solutionEar, solutionMouth, interactorEar, interactorMouth] = pipes;
  const outcomes = await Promise.allSettled([
    take("solution", solutionEar, solutionMouth, interactorEar, interactorMouth),
    take("interactor", interactorEar, interactorMouth, solutionEar, solutionMouth),
  ]);
  for (const ear of [solutionEar, interactorEar]) ear.release();
  for (const { stream } of pipes) stream.destroy();
  const [solution, interactor] = outcomes.map((outcome) => {
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
  const end = said.map(({ speaker, bytes }) => ({ speaker, text: String(bytes) }));
  return { solution, interactor, endedFirst: endedFirst ?? "solution", end, isCut };
}
