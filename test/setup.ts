import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder for all that the tests write, with a cache that starts empty. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "triekit-test-")));
  process.env.TRIEKIT_TEST_FOLDER = folder;
  process.env.XDG_CACHE_HOME = join(folder, "cache");
  // Node would parse these at each of the tests' thousand starts, and none of them uses the network.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(folder, { recursive: true, force: true });
}
