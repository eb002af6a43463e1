import type { Verdict } from "../problem/verdict.ts";

/** What a comparison or a checker makes of an output. */
export interface Finding {
  verdict: Verdict;
  message?: string;
  difference?: Difference;
}

/** Where the output first leaves the answer. A side is missing if it has ended there. */
export interface Difference {
  expected?: Excerpt;
  actual?: Excerpt;
}

/** A line, or the part of a long one that is around the difference. */
export interface Excerpt {
  line: number;
  text: string;
  cutBefore: boolean;
  cutAfter: boolean;
}

/** Why a program crashed, and where. */
export interface Diagnosis {
  /** Missing if the checks found nothing. */
  cause?: string;
  /** The innermost place that is the user's own, and that line's text. */
  file?: string;
  line?: number;
  text?: string;
  /** What could not be looked at. */
  caveat?: string;
}
