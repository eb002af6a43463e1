import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { pathsIn, removeStale, writeAtomically } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";

/** esbuild finds its own binary by its place, and fast-check must be the very module that a generator loads. */
const LEFT_OUT = ["esbuild", "fast-check"];

/**
 * Compiles the harness to `FOLDER/harness/NAME.js` under the kit's root. Each command is a chunk of its own, and holds
 * the packages that it needs: loading their hundreds of files one by one takes longer than judging 50 cases.
 */
export async function compileHarness(folder: string, name: string, stamp = name): Promise<void> {
  const outdir = join(kitRoot, folder, "harness");
  const { outputFiles, metafile } = await build({
    entryPoints: { [name]: join(kitRoot, "harness/main.ts") },
    outdir,
    absWorkingDir: kitRoot,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: LEFT_OUT,
    // Every chunk then needs all that `solve` does, so that is one file to load and not twenty.
    inject: [join(kitRoot, "harness/commands/solve.ts")],
    mainFields: ["module", "main"], // A CommonJS chunk that is loaded late would have only a default export.
    // Some of the packages are CommonJS. The stamp gives each state of the harness file names of its own.
    banner: {
      js: `// ${stamp}\nimport { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
    },
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  writeAtomically(join(outdir, "LICENSES.txt"), licensesOf(Object.keys(metafile.inputs)));
  // Another run takes the entry as the sign that all is there, so it comes last.
  const isEntry = (path: string): number => Number(path === join(outdir, `${name}.js`));
  outputFiles.sort((a, b) => isEntry(a.path) - isEntry(b.path));
  for (const { path, contents } of outputFiles) writeAtomically(path, contents);
  removeStale(outdir, 1);
}

/** Of the packages that these files are from. */
function licensesOf(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const texts = [...packages].map((folder) => {
    const files = pathsIn(join(kitRoot, folder)).filter((file) => /licen[sc]e[^/\\]*$/i.test(file));
    return `${folder.split("node_modules/").pop()}\n\n${files.map((file) => readFileSync(file, "utf8")).join("\n")}`;
  });
  return texts.join("\n\n");
}
