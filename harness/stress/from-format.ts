import type { Block, Format } from "../format/format.ts";
import { createGenerator } from "../format/generate/generate.ts";
import { FULL_SIZE, type GenerateOptions, TooLargeError } from "../format/generate/options.ts";
import { readInput } from "../format/read.ts";
import { shrinkInput } from "../format/shrink/shrink.ts";
import { type Legality, whyIllegal } from "../judge/legality.ts";
import { UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { decodeText } from "../system/text.ts";
import type { Draw, Shrinker, Source } from "./source.ts";

const LARGEST_ROOM = 3000;
const MOST_REFUSALS = { small: 200, full: 8 };

/** Gives a function that makes inputs which the problem's validator passes too. */
export function legalInputs(format: Format, { validator }: Legality): (wish: GenerateOptions) => Promise<Buffer> {
  const generate = createGenerator(format);
  return async (wish) => {
    const isFull = wish.size === FULL_SIZE;
    const most = isFull ? MOST_REFUSALS.full : MOST_REFUSALS.small;
    for (let tries = 1; ; tries++) {
      // A smaller input has fewer ways to break a guarantee.
      const input = Buffer.from(
        generate({
          ...wish,
          seeds: [...wish.seeds, tries],
          size: Math.max(Math.min(wish.size, 5), wish.size * 0.95 ** (tries - 1)),
        }),
      );
      const refusal = await validator?.(input);
      if (!refusal) return input;
      if (tries === most)
        throw new RefusedError(`each of ${most} inputs drawn from ${format.file} was illegal; ${refusal}`);
    }
  };
}

class RefusedError extends UsageError {}

/** Most inputs are tiny, since those find most bugs and cost least. Every so often one is larger, and those grow. */
function roomAt(index: number): number {
  if (index % 40 === 39) return Math.min(LARGEST_ROOM, 4 * index);
  if (index % 8 === 7) return Math.min(200, 8 + index);
  return 2 + (index % Math.min(11, 3 + (index >> 3)));
}

export function formatSource(format: Format, legality: Legality, seed: number): Source {
  const legalInput = legalInputs(format, legality);
  const drawOf = (input: Buffer): Draw => ({ input, shrinker: () => formatShrinker(legality, input) });
  // How much the brute force keeps up with: in room, and in room where the numbers are large too.
  const ceilings = { tame: LARGEST_ROOM, wild: LARGEST_ROOM };
  return {
    whyAlike: `${format.file} allows few small ones`,
    async draw(index) {
      const room = Math.min(roomAt(index), ceilings.tame);
      const isTame = index < 4 || index % 3 === 0 || room > ceilings.wild;
      return {
        ...drawOf(await legalInput({ seeds: [seed, index], size: room, smallValues: isTame })),
        outgrew(error) {
          if (isTame && room <= 4) throw error;
          const [kind, what] = isTame
            ? (["tame", "inputs"] as const)
            : (["wild", "inputs with large numbers"] as const);
          ceilings[kind] = Math.min(ceilings[kind], Math.max(isTame ? 4 : 0, Math.floor(room / 3)));
          notice(
            `${what} are kept ${ceilings[kind] < 2 ? "out" : "small"}, since ${error.message.split(/,? (on the input|failed)/)[0]} does not keep up`,
          );
        },
      };
    },
    async *fullSize() {
      const wishes = [true, true, false, false].map((singleCase, index) => ({
        seeds: [seed, -1 - index],
        size: FULL_SIZE,
        singleCase,
      }));
      for (const wish of wishes) {
        try {
          yield drawOf(await legalInput(wish));
        } catch (error) {
          if (!(error instanceof TooLargeError || error instanceof RefusedError)) throw error;
          notice(`an input of full size was not tried: ${error.message}`);
          return;
        }
      }
    },
  };
}

/** The way to shrink an input that came from anywhere, or why there is none. */
export async function formatShrinker(legality: Legality, input: Buffer): Promise<Shrinker | string> {
  const { format, validator } = legality;
  const refusal = await whyIllegal(legality, input);
  if (refusal) return `the input is illegal, so the fault may be the generator's: ${refusal}`;
  if (!format) return "that takes an input.format in the problem's folder";
  return async (tester) => {
    const stillFails = async (text: string): Promise<boolean> =>
      !(await validator?.(Buffer.from(text))) && tester.stillFails(text);
    await shrinkInput(format, readInput(format, decodeText(input)).input as Block, { ...tester, stillFails });
  };
}
