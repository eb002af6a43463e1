name: Word Combinations
teaches: a prefix walk with DP
lesson: 6
source_url: https://cses.fi/problemset/task/1731
compare: lines
limits:
  time_limit: 1
  memory: 512
  output: 8
