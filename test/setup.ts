import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder for all that the tests write, with a cache that starts empty. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "triekit-test-")));
  process.env.TRIEKIT_TEST_FOLDER = folder;
  process.env.XDG_CACHE_HOME = join(folder, "cache");
  return () => rmSync(folder, { recursive: true, force: true });
}
