#!/usr/bin/env node
// Node runs this file directly. Loading TypeScript at every start would triple the time of `solve`. So a checkout
// compiles the harness whenever its sources have changed, and an installed package has it compiled in dist/.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

/** @param {string} folder @returns {string[]} */
function stamps(folder) {
  return readdirSync(folder).flatMap((name) => {
    const stats = statSync(`${folder}/${name}`, { throwIfNoEntry: false });
    return stats?.isDirectory() ? stamps(`${folder}/${name}`) : `${name} ${stats?.size} ${stats?.ctimeMs}`;
  });
}

/** Some packages are only for the tests and the benchmarks. @returns {(name: string) => boolean} */
function isImportedByHarness() {
  const folder = fileURLToPath(new URL("harness/", root));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => /\.[jt]s$/.test(file));
  const code = files.map((file) => readFileSync(folder + file, "utf8")).join();
  return (name) => code.includes(`"${name}"`) || code.includes(`"${name}/`);
}

/** npm, pnpm and Yarn each write one of these files last, so an installation that was killed has none. */
function isInstalled() {
  const records = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];
  return records.some((name) => existsSync(new URL(`node_modules/${name}`, root)));
}

/** A fresh clone has no packages, and a pull may have brought new ones. npm's messages go to standard error. */
async function installMissingPackages() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies }).filter(isImportedByHarness());
  if (isInstalled() && names.every((name) => existsSync(new URL(`node_modules/${name}`, root)))) return;
  const { spawnSync } = await import("node:child_process");
  console.error("triekit: installing packages, once");
  // The two --no flags undo what an outer `npm pack --dry-run` or `npm install --global` has put in the environment.
  const command = "npm ci --include=dev --no-dry-run --no-global --loglevel=warn";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error("`npm ci` failed");
}

/** @param {string} file */
async function importTypeScript(file) {
  await installMissingPackages();
  return (await import("tsx/esm/api")).tsImport(file, import.meta.url);
}

/** @returns {Promise<URL>} */
async function compiledCheckout() {
  const sources = stamps(fileURLToPath(new URL("harness", root)));
  const name = `main-${createHash("sha256").update(sources.join()).digest("hex").slice(0, 16)}`;
  const entry = new URL(`.cache/harness/${name}.js`, root);
  if (!isInstalled() || !existsSync(new URL("node_modules/esbuild", root))) await installMissingPackages();
  if (!existsSync(entry)) {
    const { compileHarness } = await importTypeScript("./packaging/compile.ts");
    await compileHarness(".cache", name);
  }
  return entry;
}

try {
  const isCheckout = existsSync(new URL("harness/main.ts", root));
  if (isCheckout && process.argv[2] === "--make-dist") {
    await importTypeScript("./packaging/pack.ts");
  } else {
    const entry = isCheckout ? await compiledCheckout() : new URL("dist/harness/main.js", root);
    await import(String(entry));
  }
} catch (error) {
  console.error(`triekit: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
