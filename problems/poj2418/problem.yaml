name: Hardwood Species
teaches: frequency and sorting
lesson: 5
source_url: http://poj.org/problem?id=2418
compare: lines
limits:
  time_limit: 10
  memory: 64
  output: 8
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 20, memory: 256 }
  python: { time_limit: 20, memory: 256 }
solution_limits: base
