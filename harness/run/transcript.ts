export type Speaker = "solution" | "interactor";

export interface Message {
  speaker: Speaker;
  text: string;
}

const MAX_MESSAGES = 40;
const MAX_MESSAGE_BYTES = 2048;

/** Records the end of an interactive run. Several writes in a row by one speaker count as one message. */
export class Transcript {
  /** Whether earlier text has been dropped. */
  isCut = false;
  private readonly kept: { speaker: Speaker; bytes: Buffer }[] = [];

  add(speaker: Speaker, written: Buffer): void {
    const { kept } = this;
    const previous = kept.at(-1)?.speaker === speaker ? kept.pop() : undefined;
    const bytes = previous ? Buffer.concat([previous.bytes, written]) : written;
    // When the start of a message is cut off, the messages before it are dropped too, so that there is only one gap.
    const dropped = bytes.length > MAX_MESSAGE_BYTES ? kept.length : Math.max(0, kept.length + 1 - MAX_MESSAGES);
    this.isCut ||= dropped > 0 || bytes.length > MAX_MESSAGE_BYTES;
    kept.splice(0, dropped);
    kept.push({ speaker, bytes: bytes.subarray(-MAX_MESSAGE_BYTES) });
  }

  get messages(): Message[] {
    return this.kept.map(({ speaker, bytes }) => ({ speaker, text: String(bytes) }));
  }
}
