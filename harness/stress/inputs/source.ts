// The interface between the search and the three sources of inputs: a format, an arbitrary, and a generator program.
import type { Tree } from "./item-limits.ts";

/** Offers smaller and smaller versions of a failing input to `stillFails`. Undefined stands for an illegal version. */
export type Shrinker = (stillFails: (text: string | undefined) => Promise<boolean>) => Promise<void>;

export interface GeneratedInput {
  input: Buffer;
  /** An arbitrary shrinks its own values. All other inputs are shrunk by the format. */
  shrinker?: Shrinker;
  /** Only a format can make smaller inputs on request, so only its inputs have a tree. */
  tree?: Tree;
  /** Says whether the same seed gives this input again. Only a user's generator can fail to do so. */
  isMadeAgain?(): Promise<boolean>;
}

export interface InputSource {
  /**
   * The same seed and index give the same input, as long as no input was too large for the brute force.
   * Returns undefined if no legal input was found for this index.
   */
  generate(index: number): Promise<GeneratedInput | undefined>;
  /** This is called first, with the number of inputs that may be tried. */
  prepare?(runs: number): Promise<void>;
  /** This is set if the indices below it give every input that the format allows. */
  count?: number;
  /** Why the source could not make some inputs. */
  firstError?: Error;
  /** The advice to show if most inputs are the same. */
  adviceOnRepeats?: string;
}
