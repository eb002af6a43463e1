name: 树
teaches: merging tries
lesson: 12
source_url: https://www.luogu.com.cn/problem/P6623
compare: lines
# We could not confirm these limits.
limits:
  time_limit: 2
  memory: 512
  output: 8
