import { parseFormat } from "../../../harness/format/parse.ts";

export const formatOf = (source) => parseFormat(source, "input.format");

/** Random draws would rarely meet these at full size. */
export const ADDITIONS = [
  'h:0..23 ~ ":" ~ m:[0-5] ~ d:[0-9] sign:[-]{0,1} ~ x:1..99 "+" ~ name:[a-z ]{1,9}',
  "n:1..5000\na[n]:1..1e9\nb[i=1..n]:a[i]..1e9",
  "n:1..5000\na[n]:1..1e6 sorted\nwhere a[n] == 999",
  "n:2..5000\np[i=1..n]:1..n distinct\nwhere p[i] != i",
  "n:1..5000\na[i=1..n]:1..3\nwhere a[i] != a[i-1] && a[1] == 2",
  "n:1..5000\na[n]:1..1e9 distinct\nwhere sum(a) <= 1e9",
  "n:1..5000 k:1..1e6\na[n]:1..1000\nwhere sum(a) == k",
  'n:2..5000\ns:[()]{n}\nwhere count(s,"(") == count(s,")")',
  'n:1..70 m:2..70\nrepeat n\n  row:[S.#E]{m}\nsum count(row,"S") == 1\nsum count(row,"E") == 1',
  'q:1..5000\nrepeat q\n  op:"add"|"ask" x:1..9\nsum count(op,"ask") >= 1',
  "n:1..5000 k:1..n\nrepeat k\n  m:1..n\n  a[m]:1..9\nsum m == n",
  "a[1..5000]:1..1e9 distinct\nk:1..len(a)",
  "n:1..5000 p:2..1e18 prime\na[n]:2..1e6 prime distinct",
  "n:2..5000\nrepeat n\n  a:1..9 b:1..9\n  c:1..9 d:1..9\n  where a != c && b != d",
];

/** Together, these formats use every construct of the language. */
export const FORMATS = [
  "t:1..1e4\nrepeat t\n  n:1..2e5 k:0..n\n  a[n]:-1e9..1e9\nsum n <= 2e5",
  "t:1..100\nrepeat t\n  n:1..500 m:1..500\n  repeat n\n    row:[.#]{m}\nsum n*m <= 1000",
  'n:2..2e5 q:1..2e5\nrepeat n-1 tree\n  u:1..n v:1..n w:1..1e9\nrepeat q\n  either\n    "1" i:1..n-1 x:1..1e9\n    "2" l:1..n r:l..n',
  "n:2..60 m:n-1..min(2e5, n*(n-1)/2)\nrepeat m simple connected\n  u:0..n-2 v:u+1..n-1",
  "n:1..1e5 m:0..1e5\nrepeat m simple\n  u:1..n v:1..n",
  "n:1..1e5\np[n]:1..n distinct\nparent[i=2..n]:1..i-1\nb[2*n]:0..2^63-1 sorted",
  "n:1..50\nrepeat n distinct\n  x:1..n",
  'repeat 0..50 until "0 0"\n  a:0..3 b:0..3',
  "repeat 1..99 until blank distinct sorted\n  w:[a-c]{1,3}\nrepeat 1..99 until eof\n  name:[A-Za-z ]{1,30}",
  "n:2..1e5 k:2..n\nwhere n % k == 0\nrepeat n\n  w:[A-Z]{1,1e5}\nsum len(w) <= 2e5",
  "a:1..1e18 b:1..1e18\nwhere a + b == 1e18 && a != b\nx:-0.5..9.99 y:x..10",
  's:[01]{1,50} op:"add"|"ask"\nt:[01]{len(s)} c[len(s)]:[a-z]\nwhere s != t',
  'n:0..9\na[n]:1..9\n""\n"the end"',
  ...ADDITIONS,
];
