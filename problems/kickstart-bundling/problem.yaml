name: Bundling
teaches: DP over the nodes
lesson: 7
source_url: https://github.com/google/coding-competitions-archive
compare: lines
limits:
  time_limit: 20
  memory: 1024
  output: 8
