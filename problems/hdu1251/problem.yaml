name: 统计难题
teaches: prefix counts
source_url: https://acm.hdu.edu.cn/showproblem.php?pid=1251
compare: lines
limits:
  time_limit: 2
  memory: 64
  output: 8
  java: { time_limit: 4, memory: 128 }
