// Solutions that are right on small inputs, and that a judge's data would stop. Each has a format and a C++ body.
// A body adds to `total`, which is volatile, so that the compiler cannot remove its loops.

export const SLOW_HEAD = `#include <bits/stdc++.h>
using namespace std;
using L = long long;
volatile L total;
L next() { L x = 0; cin >> x; return x; }
vector<L> next(L n) { vector<L> a(n); for (L& x : a) x = next(); return a; }
vector<vector<int>> tree(int n) {
  vector<vector<int>> g(n + 1);
  while (--n) { int u = next(), v = next(); g[u].push_back(v); g[v].push_back(u); }
  return g;
}
`;

const ARRAY = "n:1..2e5\na[n]:1..1e9";
const TREE = "n:2..2e5\nrepeat n-1 tree\n  u:1..n v:1..n";

export const SLOW_SOLUTIONS = [
  {
    name: "counting distinct values in a list",
    format: ARRAY,
    body: `vector<L> seen;
      for (L x : next(next())) if (find(seen.begin(), seen.end(), x) == seen.end()) seen.push_back(x);
      total = seen.size();`,
  },
  {
    name: "pairs within each group of equal values",
    format: ARRAY,
    body: `map<L, vector<int>> groups; int i = 0;
      for (L x : next(next())) { for (int j : groups[x]) total = total + i - j; groups[x].push_back(i++); }`,
  },
  {
    name: "a scan back to a greater value",
    format: ARRAY,
    body: `auto a = next(next());
      for (int i = 0; i < (int)a.size(); i++) for (int j = i - 1; j >= 0 && a[j] < a[i]; j--) total = total + 1;`,
  },
  {
    name: "each window of k values",
    format: "n:1..2e5 k:1..n\na[n]:1..1e9",
    body: `L n = next(), k = next(); auto a = next(n);
      for (L i = 0; i + k <= n; i++) for (L j = i; j < i + k; j++) total = total + a[j];`,
  },
  {
    name: "the multiples of each value, repeats included",
    format: "n:1..2e5\na[n]:1..1e6",
    body: "for (L x : next(next())) for (L y = x; y <= 1000000; y += x) total = total + 1;",
  },
  {
    name: "a greatest common divisor by subtraction",
    format: "a:1..1e12 b:1..1e12",
    body: "for (L a = next(), b = next(); a != b; total = a) a > b ? a -= b : b -= a;",
  },
  {
    name: "climbing from each vertex to the root",
    format: "n:2..2e5\np[i=2..n]:1..i-1",
    body: `L n = next(); auto p = next(n - 1);
      for (L v = 2; v <= n; v++) for (L u = v; u > 1; u = p[u - 2]) total = total + 1;`,
  },
  {
    name: "the neighbours of each neighbour",
    format: TREE,
    body: "auto g = tree(next()); for (auto& near : g) for (int u : near) for (int v : g[u]) total = total + v;",
  },
  {
    name: "the neighbours of each vertex that is asked",
    format: `${TREE}\nq:1..2e5\nrepeat q\n  x:1..n`,
    body: "auto g = tree(next()); for (L q = next(); q--;) for (int v : g[next()]) total = total + v;",
  },
  {
    name: "union-find without path compression",
    format: "n:2..2e5 m:1..2e5\nrepeat m\n  u:1..n v:1..n",
    body: `vector<int> up(next() + 1); auto root = [&](int x) { while (up[x]) x = up[x]; return x; };
      for (L m = next(); m--;) { int u = root(next()), v = root(next()); if (u != v) up[u] = v; total = v; }`,
  },
  {
    name: "the sum of each range",
    format: "n:1..2e5 q:1..2e5\nrepeat q\n  l:1..n r:1..n\n  where l <= r",
    body: "next(); for (L q = next(); q--;) for (L l = next(), r = next(); l <= r; l++) total = total + l;",
  },
  {
    name: "a naive search for a pattern",
    format: "text:[a-z]{1,2e5}\npattern:[a-z]{1,2e5}",
    body: `string s, p; cin >> s >> p;
      for (size_t i = 0; i + p.size() <= s.size(); i++)
        for (size_t j = 0; j < p.size() && s[i + j] == p[j]; j++) total = total + 1;`,
  },
  {
    name: "a copy of every prefix of each word",
    format: "n:1..2e5\nrepeat n\n  word:[a-z]{1,2e5}\nsum len(word) <= 2e5",
    body: `string word;
      for (next(); cin >> word;) for (size_t i = 1; i <= word.size(); i++) total = hash<string>()(word.substr(0, i));`,
  },
  {
    name: "listing the words below each prefix",
    format: "n:1..1e5\nrepeat n distinct\n  word:[a-z]{1,10}\nq:1..1e5\nrepeat q\n  prefix:[a-z]{1,10}",
    body: `set<string> words; string s;
      for (L n = next(); n-- && cin >> s;) words.insert(s);
      for (next(); cin >> s;)
        for (auto i = words.lower_bound(s); i != words.end() && i->rfind(s, 0) == 0; i++) total = total + 1;`,
  },
  {
    name: "clearing a large array for each test",
    format: "t:1..1e5\nrepeat t\n  n:1..2e5\n  a[n]:1..1e6\nsum n <= 2e5",
    body: `static int counts[1000001];
      for (L t = next(); t--;) { memset(counts, 0, sizeof counts); for (L x : next(next())) total = counts[x]++; }`,
  },
  {
    name: "a trie with an array of pointers in each node",
    format: "n:1..1e5\nrepeat n\n  word:[a-z]{1,30}",
    body: `struct Node { Node* child[26]; }; Node* root = new Node(); string word;
      for (next(); cin >> word;) {
        Node* node = root;
        for (char c : word) node = node->child[c - 'a'] ? node->child[c - 'a'] : node->child[c - 'a'] = new Node();
        total = (L)node;
      }`,
  },
];
