name: Keywords Search
teaches: Aho-Corasick
lesson: 9
source_url: https://acm.hdu.edu.cn/showproblem.php?pid=2222
compare: lines
limits:
  time_limit: 1
  memory: 128
  output: 8
  java: { time_limit: 2, memory: 128 }
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 2, memory: 256 }
  python: { time_limit: 2, memory: 256 }
solution_limits: base
