// Problems with a planted bug: a format, a C++ body that is wrong where BUG is 1, and the items of the least input that shows it.

export const HEAD = `#include <algorithm>
#include <iostream>
#include <map>
#include <numeric>
#include <set>
#include <vector>
using namespace std;
using L = long long;
L next() { L x = 0; cin >> x; return x; }
vector<L> next(L n) { vector<L> a(n); for (L& x : a) x = next(); return a; }
`;

export const BUGS = [
  {
    name: "cycles of a permutation: none over 4",
    format: "n:1..2e5\np[n]:1..n distinct",
    body: `auto p = next(next()); L best = 0;
      for (L i = 0; i < (L)p.size(); i++) { L k = 0; for (L j = i; p[j]; k++) { L to = p[j] - 1; p[j] = 0; j = to; } best = max(best, k); }
      cout << (BUG ? min(best, 4LL) : best);`,
    least: 6,
  },
  {
    name: "shortest path: an int for the distance",
    format: "n:2..1e5 m:n-1..2e5\nrepeat m simple connected\n  u:1..n v:1..n w:1..1e9",
    body: `L n = next(), m = next(); vector<vector<pair<L, L>>> g(n + 1); vector<L> d(n + 1, -1);
      while (m--) { L u = next(), v = next(), w = next(); g[u].push_back({v, w}); g[v].push_back({u, w}); }
      for (set<pair<L, L>> q{{0, 1}}; !q.empty(); q.erase(q.begin())) {
        auto [far, u] = *q.begin();
        if (d[u] < 0) { d[u] = far; for (auto [v, w] : g[u]) q.insert({far + w, v}); }
      }
      cout << (BUG ? (int)d[n] : d[n]);`,
    least: 11,
  },
  {
    name: "subordinates: only children and grandchildren",
    format: "n:1..2e5\np[i=2..n]:1..i-1",
    body: `L n = next(); auto p = next(n - 1); vector<L> below(n + 1);
      for (L i = 2; i <= n; i++) for (L j = i, up = 0; j > 1 && (!BUG || up < 2); up++) below[j = p[j - 2]]++;
      for (L i = 1; i <= n; i++) cout << below[i] << ' ';`,
    least: 4,
  },
  {
    name: "A + B until 0 0: stops at any 0",
    format: 'repeat 1..1e4 until "0 0"\n  a:-1e9..1e9 b:-1e9..1e9',
    body: "for (L a, b; cin >> a >> b && (BUG ? a && b : a || b);) cout << a + b << '\\n';",
    least: 4,
  },
  {
    name: "ceiling of a / b: through a double",
    format: "a:1..1e18 b:1..1e18",
    body: "L a = next(), b = next(); cout << (BUG ? (L)__builtin_ceil((double)a / b) : (a + b - 1) / b);",
    least: 2,
  },
  {
    name: "knapsack: greedy by value",
    format: "n:1..100 c:1..1000\nw[n]:1..1000\nv[n]:1..1e9",
    body: `L n = next(), c = next(), total = 0; auto w = next(n), v = next(n); vector<L> best(c + 1);
      for (L i = 0; i < n; i++) for (L j = c; j >= w[i]; j--) best[j] = max(best[j], best[j - w[i]] + v[i]);
      for (L left = c; n--;) { L i = max_element(v.begin(), v.end()) - v.begin(); if (w[i] <= left) left -= w[i], total += v[i]; v[i] = 0; }
      cout << (BUG ? total : best[c]);`,
    least: 8,
  },
  {
    name: "brackets: counts, but no order",
    format: "t:1..1000\nrepeat t\n  n:1..2e5\n  s:[()]{n}\nsum n <= 2e5",
    body: `for (L t = next(); t--;) { string s; next(); cin >> s; L depth = 0, low = 0;
      for (char c : s) low = min(low, depth += c == '(' ? 1 : -1);
      cout << (depth == 0 && (BUG || low == 0)) << '\\n'; }`,
    least: 3,
  },
  {
    name: "occurrences of a pattern: none overlap",
    format: "text:[a-z]{1,1e6}\npattern:[a-z]{1,len(text)}",
    body: `string s, p; cin >> s >> p; L found = 0;
      for (size_t at = s.find(p); at != s.npos; at = s.find(p, at + (BUG ? p.size() : 1))) found++;
      cout << found;`,
    least: 2,
  },
  {
    name: "merging intervals: a nested one shortens",
    format: "n:1..2e5\nrepeat n sorted\n  l:0..1e9 r:l..1e9",
    body: `L total = 0, end = 0;
      for (L n = next(); n--;) { L l = next(), r = next(); total += max(0LL, r - max(l, end)); end = BUG ? r : max(end, r); }
      cout << total;`,
    least: 7,
  },
  {
    name: "union-find: joins no roots",
    format: 'n:2..1e5 q:1..1e5\nrepeat q\n  op:"union"|"same" u:1..n v:1..n\n  where u != v',
    body: `L n = next(); vector<L> up(n + 1); auto root = [&](L x) { while (up[x]) x = up[x]; return x; };
      for (L q = next(); q--;) { string op; cin >> op; L u = next(), v = next();
        if (op == "same") cout << (root(u) == root(v)) << '\\n'; else if (root(u) != root(v)) up[BUG ? u : root(u)] = root(v); }`,
    least: 11,
  },
  {
    name: "one of a few hundred inputs",
    format: "n:100..999",
    body: "L n = next(); cout << (BUG && n % 31 == 30 && n % 29 == 28);",
    least: 1,
  },
  {
    name: "a number next to a constant of the source",
    format: "n:1..1e18",
    body: "L n = next(); cout << (BUG && n > 998244352 && n - 2 < 998244352 ? 0 : n);",
    least: 1,
  },
  {
    name: "a word of the source",
    format: "s:[A-Z]{1,10}",
    body: 'string s; cin >> s; cout << (BUG && s == "QUARTZ");',
    least: 1,
  },
  {
    name: "one extreme value among tiny ones",
    format: "n:6..2e5\na[n]:0..1e18",
    body: "auto a = next(next()); sort(a.rbegin(), a.rend()); cout << (BUG && a[0] / 1000000 / 1000000 / 1000000 && a[1] < 9);",
    least: 7,
  },
  {
    name: "a pattern that repeats ten times",
    format: "s:[a-z]{1,1e5}",
    body: `string s; cin >> s; L run = 0, best = 0;
      for (size_t i = 3; i < s.size(); i++) best = max(best, run = s[i] == s[i - 3] && s[i] != s[i - 1] ? run + 1 : 0);
      cout << (BUG && best >= 27);`,
    least: 1,
  },
  {
    name: "a guarantee that only changed cases meet",
    format: "n:1..1e9 m:1..1e9 k:1..1e9",
    files: {
      "validate.js": 'export const whyIllegal = (text) => (/ 31337 271828\\n/.test(text) ? undefined : "no");',
      "data/sample/1.in": "12 31337 271828\n",
      "data/sample/1.ans": "0\n",
    },
    body: "cout << (BUG && next() % 2);",
    least: 3,
  },
  {
    name: "a failing case of 20,000 edges, with no line that says graph",
    format: "n:2..1e5 m:1..1e5\nrepeat m\n  u:1..n v:1..n\n  where u != v",
    files: {
      "data/secret/cycle.in": `20000 20000\n${Array.from({ length: 20_000 }, (_, i) => `${((i * 7919) % 20_000) + 1} ${(((i + 1) * 7919) % 20_000) + 1}\n`).join("")}`,
      "data/secret/cycle.ans": "1\n",
    },
    body: `L n = next(), parts = n, m = next(); vector<L> up(n + 1); iota(up.begin(), up.end(), 0);
      auto root = [&](L x) { while (up[x] != x) x = up[x] = up[up[x]]; return x; };
      for (L i = 0; i < m; i++) { L u = root(next()), v = root(next()); if (u != v) up[u] = v, parts--; }
      cout << (BUG ? n - m : parts);`,
    least: 6,
  },
  {
    name: "a guessed format: wrong for one item",
    files: { "data/sample/1.in": "4\n3 9 4 3\n", "data/sample/1.ans": "6\n" },
    body: "auto a = next(next()); sort(a.begin(), a.end()); cout << (BUG && a.size() < 2 ? a[0] : a.back() - a[0]);",
    least: 2,
  },
  {
    name: "a crash past 50,000 items",
    format: "n:1..2e5\na[n]:1..1e9",
    body: "auto a = next(next()); if (BUG && a.size() > 50000) abort(); cout << a[0];",
    least: 50_002,
  },
];
