export type Speaker = "solution" | "interactor";

export interface Message {
  speaker: Speaker;
  text: string;
}

const MAX_MESSAGES = 40;
const MAX_MESSAGE_BYTES = 2048;

/** Records the start and the end of an interactive run. Several writes in a row by one speaker count as one message. */
export class Transcript {
  /** The earliest messages of those that are no longer in `messages`. */
  readonly opening: Message[] = [];
  /** Whether text is missing between `opening` and `messages`. */
  hasGap = false;
  private readonly kept: { speaker: Speaker; bytes: Buffer }[] = [];

  add(speaker: Speaker, written: Buffer): void {
    const { kept } = this;
    const previous = kept.at(-1);
    let bytes = written;
    if (previous?.speaker === speaker) {
      kept.pop();
      bytes = Buffer.concat([previous.bytes, written]);
    }
    // When the start of a message is cut off, the messages before it are dropped too, so that there is only one gap.
    const isLong = bytes.length > MAX_MESSAGE_BYTES;
    const dropCount = isLong ? kept.length : kept.length + 1 - MAX_MESSAGES;
    const dropped = kept.splice(0, dropCount);
    if (isLong) dropped.push({ speaker, bytes: bytes.subarray(0, MAX_MESSAGE_BYTES) });
    for (const message of dropped) {
      this.hasGap ||= this.opening.length === MAX_MESSAGES;
      if (!this.hasGap) this.opening.push({ speaker: message.speaker, text: String(message.bytes) });
    }
    this.hasGap ||= isLong;
    kept.push({ speaker, bytes: bytes.subarray(-MAX_MESSAGE_BYTES) });
  }

  /** Whether any text comes before `messages`. */
  get isCut(): boolean {
    return this.opening.length > 0;
  }

  get messages(): Message[] {
    return this.kept.map(({ speaker, bytes }) => ({ speaker, text: String(bytes) }));
  }
}
