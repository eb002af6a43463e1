// Plain C++98, as HDU's compilers need.
#include <cstdio>
#include <cstring>

const int MAX_NODES = 100001;
int child[MAX_NODES][10], used;
bool ends[MAX_NODES];

int newNode(int node) {
  memset(child[node], 0, sizeof child[node]);
  ends[node] = false;
  return node;
}

bool addWithoutConflict(const char* number) {
  int node = 0, usedBefore = used;
  for (; *number; number++) {
    int& slot = child[node][*number - '0'];
    if (!slot) slot = newNode(++used);
    node = slot;
    if (ends[node]) return false;
  }
  ends[node] = true;
  return used > usedBefore;  // With no new node, an earlier number starts with this one.
}

int main() {
  int lists = 0, size = 0;
  char number[32];
  if (scanf("%d", &lists) != 1) return 0;
  while (lists-- && scanf("%d", &size) == 1) {
    bool consistent = true;
    used = newNode(0);
    while (size-- && scanf("%31s", number) == 1) consistent = consistent && addWithoutConflict(number);
    puts(consistent ? "YES" : "NO");
  }
}
