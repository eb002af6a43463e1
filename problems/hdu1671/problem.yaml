name: Phone List
teaches: prefix conflicts
lesson: 3
source_url: https://acm.hdu.edu.cn/showproblem.php?pid=1671
compare: lines
limits:
  time_limit: 1
  memory: 32
  output: 8
  java: { time_limit: 3, memory: 32 }
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 3, memory: 256 }
  python: { time_limit: 3, memory: 256 }
solution_limits: base
