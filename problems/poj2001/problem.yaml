name: Shortest Prefixes
teaches: stepping through nodes
lesson: 2
source_url: http://poj.org/problem?id=2001
compare: lines
limits:
  time_limit: 1
  memory: 29.3
  output: 8
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 2, memory: 256 }
  python: { time_limit: 2, memory: 256 }
solution_limits: base
