name: DNA repair
teaches: a DP on the automaton
lesson: 10
source_url: http://poj.org/problem?id=3691
compare: lines
limits:
  time_limit: 2
  memory: 64
  output: 8
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 4, memory: 256 }
  python: { time_limit: 4, memory: 256 }
solution_limits: base
