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
