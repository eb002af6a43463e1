import { parseFormat } from "../../../harness/format/parse.ts";

export const formatOf = (source) => parseFormat(source, "input.format");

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
];
