/*
 * A link is the index of an int that holds a pointer to a block. That int is the pointer to the root, or a slot of a
 * branch. The sign of a pointer tells what it refers to:
 *
 *   0         nothing (the null pointer)
 *   +index    a branch
 *   -index    a bucket
 *
 * A block may move when its size changes, so a function that resizes a block takes its link and updates the pointer.
 */

export function isBranch(pointer: number): boolean {
  return pointer > 0;
}

/**
 * Returns the bucket that a pointer refers to. The pointer must not refer to a branch.
 * The null pointer becomes bucket 0, which behaves as an empty bucket. A unary minus would turn it into -0.
 */
export function bucketOf(pointer: number): number {
  return 0 - pointer;
}

export function pointerTo(bucket: number): number {
  return 0 - bucket;
}
