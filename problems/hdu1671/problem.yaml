name: Phone List
teaches: prefix conflicts
source_url: https://acm.hdu.edu.cn/showproblem.php?pid=1671
compare: lines
limits:
  time_limit: 1
  memory: 32
  output: 8
  java: { time_limit: 3, memory: 32 }
