import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { hash } from "../system/cache.ts";
import { filesUnder, pathsIn } from "../system/files.ts";
import { kitRoot } from "../system/paths.ts";
import { removeOlderThan, writeAtomically } from "../system/writing.ts";

/** These two are the only `dependencies`. esbuild needs its binary, and the users' generators import fast-check. */
const EXTERNAL = ["esbuild", "fast-check"];

/**
 * Compiles the harness to `FOLDER/harness/NAME.js` under the kit's root. Each command becomes a separate chunk. The
 * packages are bundled too, because loading their hundreds of files takes longer than judging 50 cases.
 */
export async function compileHarness(folder: string, name: string): Promise<void> {
  // The stamp depends only on the sources, so the cache survives a new installation of the same version.
  // It leaves out lib/, because that is the user's code: only the builds that import it depend on it.
  const sources = filesUnder(join(kitRoot, "harness"));
  const stamp = hash([join(kitRoot, "package.json"), ...sources].map((file) => readFileSync(file)));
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
    external: EXTERNAL,
    // This makes every chunk depend on `solve`, so esbuild puts all of its code in one file and not in twenty.
    inject: [join(kitRoot, "harness/commands/solve.ts")],
    mainFields: ["module", "main"], // A CommonJS package that is imported lazily would have only a default export.
    // CommonJS packages need `require`. The stamp gives each version of the harness its own chunk names.
    banner: {
      js: `// ${stamp}\nimport { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`,
    },
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  writeAtomically(join(outdir, "LICENSES.txt"), licensesOf(Object.keys(metafile.inputs)));
  // The entry file is written last, because other runs take it as the sign that all chunks exist.
  const isEntry = (path: string): number => Number(path === join(outdir, `${name}.js`));
  outputFiles.sort((a, b) => isEntry(a.path) - isEntry(b.path));
  for (const { path, contents } of outputFiles) writeAtomically(path, contents);
  removeOlderThan(1, pathsIn(outdir));
}

/** Collects the licence texts of the packages that these files belong to. */
function licensesOf(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const texts = [...packages].map((folder) => {
    const files = pathsIn(join(kitRoot, folder)).filter((file) => /licen[sc]e[^/\\]*$/i.test(file));
    const name = folder.split("node_modules/").at(-1);
    const text = files.map((file) => readFileSync(file, "utf8")).join("\n");
    return `${name}\n\n${text}`;
  });
  return texts.join("\n\n");
}
