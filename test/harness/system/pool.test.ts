import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { mapInOrder } from "../../../harness/system/pool.ts";

test("results keep the order of the items, and nothing starts after the last result", async () => {
  const started = [];
  const work = (item) => {
    started.push(item);
    return item === 0 ? setTimeout(20, item) : Promise.resolve(item);
  };
  const results = [];
  for await (const result of mapInOrder([0, 1, 2, 3, 4], 2, work, (item) => item === 2)) results.push(result);
  expect({ started, results }).toEqual({ started: [0, 1, 2], results: [0, 1, 2] });
});

test("endless quick items do not starve a slow one", async () => {
  function* numbers() {
    for (let number = 0; ; number++) yield number;
  }
  const results = mapInOrder(numbers(), 2, (item) => (item === 0 ? setTimeout(20, "slow") : Promise.resolve(item)));
  expect((await results.next()).value).toBe("slow");
  await results.return();
});
