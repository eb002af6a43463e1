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
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
  };
  const startNext = (): void => {
    const next = isStopped ? undefined : iterator.next();
    if (!next || next.done) return;
    const promise = work(next.value);
    started.push(promise);
    promise.then((result) => (isLast(result) ? stop() : startNext()), stop);
  };

  try {
    for (let job = 0; job < jobs; job++) startNext();
    for (let promise = started.shift(); promise; promise = started.shift()) yield await promise;
  } finally {
    stop();
    await Promise.allSettled(started);
  }
}
