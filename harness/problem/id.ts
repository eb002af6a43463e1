import { isFolderName } from "./scaffold.ts";

/** For each judge that we know, its problems' addresses and the id that they give. */
const JUDGES: [address: RegExp, id: string][] = [
  [/hdu\.edu\.cn\/showproblem\.php\?pid=(\d+)/, "hdu$1"],
  [/hdu\.edu\.cn\/contests?\/.*?cid=(\d+).*?pid=(\d+)/, "hdu-c$1-$2"],
  [/hdu\.edu\.cn\/contests?\/.*?pid=(\d+).*?cid=(\d+)/, "hdu-c$2-$1"],
  [/poj\.org\/problem\?id=(\d+)/, "poj$1"],
  [/codeforces\.\w+\/(?:.*\/)?(?:contest|gym)\/(\d+)\/problem\/(\w+)/, "cf$1$2"],
  [/codeforces\.\w+\/problemset\/problem\/(\d+)\/(\w+)/, "cf$1$2"],
  [/atcoder\.jp\/contests\/[\w-]+\/tasks\/([\w-]+)/, "$1"],
  [/cses\.fi\/.*task\/(\d+)/, "cses$1"],
  [/luogu\.[\w.]+\/problem\/(\w+)/, "luogu-$1"],
  [/(?:kattis|spoj)\.com\/(?:.*\/)?problems\/([\w.]+)/, "$1"],
  [/yosupo\.jp\/problem\/(\w+)/, "$1"],
  [/vjudge\.\w+\/problem\/([a-z]+)-(\w+)/i, "$1$2"],
];

/** A short folder name: from the address where we know the judge, or else from the title. */
export function idFor(name: string, url = ""): string {
  const [address, id] = JUDGES.find(([address]) => address.test(url)) ?? [];
  const known = address && url.match(address)?.[0].replace(address, id ?? "");
  const words = (known ?? name).toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["problem"];
  const short = [...words.join("-")].slice(0, 40).join("").replace(/-$/, "");
  return isFolderName(short) ? short : `problem-${short}`;
}
