// Plain C++98, as HDU's compilers need.
#include <cstdio>
#include <cstring>

const int MAX_NODES = 500000;
int child[MAX_NODES][26], passes[MAX_NODES], used;
char line[64];

// Reads a line without its line end, be that LF or CRLF.
bool readLine() {
  if (!fgets(line, sizeof line, stdin)) return false;
  line[strcspn(line, " \r\n")] = 0;
  return true;
}

int main() {
  while (readLine() && line[0]) {
    int node = 0;
    for (char* c = line; *c; c++) {
      int& slot = child[node][*c - 'a'];
      if (!slot) slot = ++used;
      node = slot;
      passes[node]++;
    }
  }
  while (readLine()) {
    if (!line[0]) continue;
    int node = child[0][line[0] - 'a'];
    for (char* c = line + 1; *c && node; c++) node = child[node][*c - 'a'];
    printf("%d\n", passes[node]);  // Node 0 stands for "no such prefix", and counts nothing.
  }
}
