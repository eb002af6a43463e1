name: Hardwood Species
teaches: frequency and sorting
source_url: http://poj.org/problem?id=2418
compare: lines
limits:
  time_limit: 10
  memory: 64
  output: 8
