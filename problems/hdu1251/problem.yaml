name: 统计难题
teaches: prefix counts
lesson: 1
source_url: https://acm.hdu.edu.cn/showproblem.php?pid=1251
compare: lines
limits:
  time_limit: 2
  memory: 64
  output: 8
  java: { time_limit: 4, memory: 128 }
  # The judge takes neither of these two. Their limits are our choice.
  javascript: { time_limit: 4, memory: 256 }
  python: { time_limit: 4, memory: 256 }
solution_limits: base
