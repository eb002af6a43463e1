// The interface between the search and the three sources of inputs: a format, an arbitrary, and a generator program.
import type { ShrinkOracle } from "../../format/shrink/shrink.ts";
import type { HelperError } from "../../judge/helpers/helper.ts";

/** Offers the oracle smaller and smaller versions of a failing input. */
export type Shrinker = (oracle: ShrinkOracle) => Promise<void>;

export interface GeneratedInput {
  input: Buffer;
  /** Returns the shrinker for this input, or the reason why it cannot be shrunk. */
  shrinker(): Promise<Shrinker | string>;
  /** If this is set, an input that is too large for the brute force is skipped, and the source is told about it. */
  onTooLarge?(error: HelperError): void;
}

export interface InputSource {
  /** The same seed and index give the same input, as long as no input was too large for the brute force. */
  generate(index: number): Promise<GeneratedInput>;
  /** The advice to show if most inputs are the same. */
  adviceOnRepeats: string;
  /** These inputs are tried last, and without answers. */
  fullSizeInputs?(): AsyncIterable<GeneratedInput>;
}
