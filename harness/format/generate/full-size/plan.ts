// Chooses the kinds of full size that are worth trying for one format.
import type { Format } from "../../format.ts";
import { analyse } from "../generate.ts";
import { KINDS, type Kind } from "./kinds.ts";
import { describeKind } from "./patterns.ts";

export interface DescribedKind extends Kind {
  /** Says what the kind means for the problem's format, as in "a path, ascending numbers". */
  description: string;
}

/** All that is needed to make an input of full size again, or a smaller version of it. */
export interface FullSizeOrigin {
  kind: DescribedKind;
  seed: number;
}

/** A kind is left out if it means the same for this format as an earlier one. */
export function kindsOf(format: Format): DescribedKind[] {
  const { roles } = analyse(format);
  const kinds = KINDS.map((kind) => ({ ...kind, description: describeKind(kind, roles) }));
  return kinds.filter((kind) => kind === kinds.find(({ description }) => description === kind.description));
}
