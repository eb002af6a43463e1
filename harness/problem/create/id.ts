import { isFolderName } from "./scaffold.ts";

/** Each item has the pattern of a judge's problem addresses, and the id that is made from such an address. */
const JUDGES: [address: RegExp, id: string][] = [
  [/hdu\.edu\.cn\/showproblem\.php\?(?:.*&)?pid=(\d+)/, "hdu$1"],
  [/hdu\.edu\.cn\/contests?\/.*?cid=(\d+).*?pid=(\d+)/, "hdu-c$1-$2"],
  [/hdu\.edu\.cn\/contests?\/.*?pid=(\d+).*?cid=(\d+)/, "hdu-c$2-$1"],
  [/poj\.org\/problem\?id=(\d+)/, "poj$1"],
  [/codeforces\.\w+\/(?:.*\/)?(?:contest|gym)\/(\d+)\/problem\/(\w+)/, "cf$1$2"],
  [/codeforces\.\w+\/problemset\/(?:problem|gymProblem)\/(\d+)\/(\w+)/, "cf$1$2"],
  [/codeforces\.\w+\/problemsets\/acmsguru\/problem\/\d+\/(\d+)/, "sgu$1"],
  [/codechef\.com\/(?:.*\/)?(?:problems|submit)\/(\w+)/, "$1"],
  [/atcoder\.jp\/contests\/[\w-]+\/tasks\/([\w-]+)/, "$1"],
  [/cses\.fi\/.*task\/(\d+)/, "cses$1"],
  [/luogu\.[\w.]+\/problem\/(\w+)/, "luogu-$1"],
  [/(?:kattis|spoj)\.com\/(?:.*\/)?problems\/([\w.]+)/, "$1"],
  [/yosupo\.jp\/problem\/(\w+)/, "$1"],
  [/vjudge\.\w+\/problem\/([a-z]+)-(\w+)/i, "$1$2"],
];

function knownId(url: string): string | undefined {
  const judge = JUDGES.find(([address]) => address.test(url));
  if (!judge) return undefined;
  const [address, id] = judge;
  return url.match(address)?.[0].replace(address, id);
}

/** These query parameters change how a page is shown, but not which page it is. */
const VIEW_PARAMETER = /^(locale|lang(uage)?|hl|tab|mobile|f0a28|utm_\w+)$/i;

/** Gives the same `page` for all addresses of one problem. On an unknown judge, a page may hold a whole contest. */
export function pageOf(url = ""): { page: string; isOneProblem: boolean } {
  const id = knownId(url)?.toLowerCase();
  // These judges use words as ids, so two of them can have the same id for different problems.
  if (id) return { page: `${url.match(/kattis|spoj|yosupo|codechef/)?.[0]} ${id}`, isOneProblem: true };
  if (!URL.canParse(url)) return { page: url, isOneProblem: false };
  const { host, pathname, searchParams, hash } = new URL(url);
  const query = [...searchParams].filter(([key]) => !VIEW_PARAMETER.test(key)).sort();
  // Some judges keep the whole route behind the #.
  const route = /\/|^#problem/.test(hash) ? hash : "";
  const site = host.replace(/^www\./, "");
  const path = pathname.replace(/\/$/, "");
  return { page: `${site}${path}?${query}${route}`, isOneProblem: false };
}

/** Makes a short folder name from the address if we know the judge, and otherwise from the title. */
export function idFor(name: string, url = ""): string {
  const words = (knownId(url) ?? name).toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["problem"];
  const short = [...words.join("-")].slice(0, 40).join("").replace(/-$/, "");
  return isFolderName(short) ? short : `problem-${short}`;
}
