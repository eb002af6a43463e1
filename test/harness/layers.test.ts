import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { kitRoot } from "../kit.ts";

/** The lowest layer comes first. "." stands for the files directly in harness/. */
const LAYERS = [
  ["system"],
  ["languages"],
  ["problem", "format", "run"],
  ["judge"],
  ["stress", "verify"],
  ["report"],
  ["commands", "packaging"],
  ["."],
];

const harness = join(kitRoot, "harness");
const nameOf = (file) => relative(harness, file);
const folderOf = (file) => relative(harness, dirname(file)).split(sep)[0] || ".";
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));
const sources = filesUnder(harness).filter((file) => /\.[jt]s$/.test(file));

/** Imports of types and dynamic imports count too. */
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/\b(?:from |import |import\()"(\.[^"]+)"/g)]
    .map(([, path]) => resolve(dirname(file), path))
    .filter((path) => sources.includes(path));

test("every file of the harness is in a layer", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(sources.filter((file) => folderOf(file) === ".").map(nameOf)).toEqual([
    "cli.ts",
    "kit.ts",
    "launch.js",
    "main.ts",
  ]);
});

test("a folder imports only from lower layers", () => {
  const wrong = sources.flatMap((file) =>
    importsOf(file)
      .filter((target) => folderOf(target) !== folderOf(file) && layerOf(target) >= layerOf(file))
      .map((target) => `${nameOf(file)} imports ${nameOf(target)}`),
  );
  expect(wrong).toEqual([]);
});

test("no files import each other in a circle", () => {
  const finished = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].map(nameOf).join(" -> "));
    if (path.includes(file) || finished.has(file)) return;
    for (const target of importsOf(file)) visit(target, [...path, file]);
    finished.add(file);
  };
  for (const file of sources) visit(file, []);
  expect(circles).toEqual([]);
});

test("no module keeps state in a variable, except the program of the child process", () => {
  const hasState = (file) => /^(export )?let |^const \w+ = new (Map|Set)<.*>\(\);/m.test(readFileSync(file, "utf8"));
  expect(sources.filter(hasState).map(nameOf)).toEqual([join("judge/helpers/host/main.ts")]);
});
