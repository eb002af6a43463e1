name: Set Xor-Min
teaches: the 0-1 trie
lesson: 8
source_url: https://judge.yosupo.jp/problem/set_xor_min
compare: lines
limits:
  time_limit: 5
  memory: 1024
  output: 8
