import { existsSync, readFileSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cached } from "../../../harness/system/cache.ts";
import { copyFiles, HOUR_MS, remove } from "../../../harness/system/writing.ts";
import { folderWith, isWindows, testContext, write } from "../../kit.ts";

function emptyCache() {
  const cacheFolder = folderWith();
  const context = { ...testContext(), cacheFolder: () => cacheFolder };
  /** The file is sparse, so it takes no space on the disk. */
  const add = async (name, hoursOld = 0, bytes = 0) => {
    const { folder } = await cached(context, ["test", name], async (target) => {
      writeFileSync(join(target, "data"), "");
      truncateSync(join(target, "data"), bytes);
      return [];
    });
    const usedAt = new Date(Date.now() - hoursOld * HOUR_MS);
    utimesSync(folder, usedAt, usedAt);
    return folder;
  };
  return { cacheFolder, add, passAnHour: () => remove(join(cacheFolder, ".trimmed")) };
}

test("an entry that was not used for 30 days is evicted, at most once an hour", async () => {
  const { add, passAnHour } = emptyCache();
  const folders = [await add("old", 31 * 24), await add("recent", 29 * 24), await add("used again", 31 * 24)];
  expect(folders.map(existsSync)).toEqual([true, true, true]);
  await add("used again");
  passAnHour();
  await add("new");
  expect(folders.map(existsSync)).toEqual([false, true, true]);
});

test.skipIf(isWindows)(
  "over 2 GiB the least recently used entries are evicted, but none from the last hour",
  async () => {
    for (const [ages, kept] of [
      [
        [3, 2],
        [false, true],
      ],
      [
        [0.5, 0.2],
        [true, true],
      ],
    ]) {
      const { add, passAnHour } = emptyCache();
      const folders = [await add("a", ages[0], 1.5e9), await add("b", ages[1], 1.5e9)];
      passAnHour();
      await add("new");
      expect(folders.map(existsSync)).toEqual(kept);
    }
  },
);

test.skipIf(isWindows)("a file that the kit did not make is never evicted, however old or large", async () => {
  const { cacheFolder, add } = emptyCache();
  const names = ["problems/a.cpp", "triekit-backup/a.cpp", "header-files/a.h", "program-2024.txt"];
  write(cacheFolder, Object.fromEntries(names.map((name) => [name, ""])));
  truncateSync(join(cacheFolder, names[0]), 3e9);
  for (const name of names) utimesSync(join(cacheFolder, name.split("/")[0]), 0, 0);
  await add("new");
  expect(names.filter((name) => existsSync(join(cacheFolder, name)))).toEqual(names);
});

test.skipIf(isWindows)("a change to a copied link does not reach the user's file", () => {
  const folder = folderWith({ mine: "mine", "program/a.py": "" });
  symlinkSync(join(folder, "mine"), join(folder, "program/link"));
  copyFiles(join(folder, "program"), join(folder, "copy"));
  writeFileSync(join(folder, "copy/link"), "changed");
  expect(readFileSync(join(folder, "mine"), "utf8")).toBe("mine");
});

test("what was made from a file that was edited meanwhile is not found again", async () => {
  const folder = folderWith({ source: "old" });
  const source = join(folder, "source");
  const context = { ...testContext(), cacheFolder: () => join(folder, "cache") };
  const copy = async (meanwhile) => {
    const entry = await cached(context, ["test"], async (target) => {
      writeFileSync(join(target, "copy"), readFileSync(source));
      meanwhile?.();
      return [source];
    });
    return readFileSync(join(entry.folder, "copy"), "utf8");
  };
  expect(await copy(() => writeFileSync(source, "new"))).toBe("old");
  expect(await copy()).toBe("new");
});
