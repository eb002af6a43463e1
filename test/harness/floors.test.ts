import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { kitRoot } from "../kit.ts";

/** From the ground up. The files in the root of harness/ are the room ".". */
const FLOORS = [
  ["system"],
  ["languages"],
  ["problem", "format", "run"],
  ["judge"],
  ["stress"],
  ["report"],
  ["commands", "packing"],
  ["."],
];

const harness = join(kitRoot, "harness");
const roomOf = (file) => relative(harness, dirname(file)).split(sep)[0] || ".";
const floorOf = (room) => FLOORS.findIndex((rooms) => rooms.includes(room));

/** Of every kind: of values, of types, for their effects, and at run time. */
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/\b(?:from |import |import\()"([^"]+)"/g)].map(([, path]) => path);

const sources = filesUnder(harness).filter((file) => /\.[jt]s$/.test(file));

test("every file of the harness has a room", () => {
  expect(sources.filter((file) => floorOf(roomOf(file)) < 0)).toEqual([]);
  expect(sources.filter((file) => roomOf(file) === ".").map((file) => relative(harness, file))).toEqual([
    "cli.ts",
    "launch.js",
    "main.ts",
  ]);
});

test("no import goes up or sideways", () => {
  const wrong = sources.flatMap((file) =>
    importsOf(file)
      .filter((path) => path.startsWith("."))
      .filter((path) => {
        const [from, to] = [file, resolve(dirname(file), path)].map(roomOf);
        return from !== to && floorOf(to) >= floorOf(from);
      })
      .map((path) => `${relative(harness, file)} imports ${path}`),
  );
  expect(wrong).toEqual([]);
});
