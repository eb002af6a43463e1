/*
 * A link is the index of an int that points to a block: the root's, or a branch's slot. One int tells all three cases.
 *
 *   0         nothing
 *   +index    a branch
 *   -index    a bucket
 *
 * A block moves when it grows, so whatever changes one takes its link.
 */

export function isBranch(pointer: number): boolean {
  return pointer > 0;
}

/** Of a pointer that is not a branch's. Nothing is bucket 0, which reads as empty. A plain minus would make that -0. */
export function bucketOf(pointer: number): number {
  return 0 - pointer;
}

export function pointerTo(bucket: number): number {
  return 0 - bucket;
}
