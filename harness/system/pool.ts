/** While one item is slow, each job may finish this many of the items after it. */
const MAX_AHEAD_PER_JOB = 64;

/**
 * Calls `work` on up to `jobs` items at once, and yields the results in the order of the items. No new item is started
 * after an error, or after a result for which `isLast` is true. When the caller leaves the loop, running jobs are awaited.
 */
export async function* mapInOrder<Item, Result>(
  items: Iterable<Item>,
  jobs: number,
  work: (item: Item) => Promise<Result>,
  isLast: (result: Result) => boolean = () => false,
): AsyncGenerator<Result> {
  const iterator = items[Symbol.iterator]();
  const started: Promise<Result>[] = [];
  let running = 0;
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
  };
  const startMore = (): void => {
    while (!isStopped && running < jobs && started.length < jobs * MAX_AHEAD_PER_JOB) {
      const next = iterator.next();
      if (next.done) return;
      const promise = work(next.value);
      started.push(promise);
      running++;
      promise.then((result) => {
        running--;
        if (isLast(result)) stop();
        startMore();
      }, stop);
    }
  };

  try {
    startMore();
    while (started.length > 0) {
      const oldest = started.shift() as Promise<Result>;
      yield await oldest;
      startMore();
    }
  } finally {
    stop();
    await Promise.allSettled(started);
  }
}
