name: 最大异或和
teaches: the persistent 0-1 trie
lesson: 11
source_url: https://www.luogu.com.cn/problem/P4735
compare: lines
# We could not confirm these limits.
limits:
  time_limit: 1.5
  memory: 512
  output: 8
