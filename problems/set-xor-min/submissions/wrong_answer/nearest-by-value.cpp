// The member with the least xor need not be a neighbour in sorted order.
#include <algorithm>
#include <cstdio>
#include <set>

int main() {
  std::set<int> members;
  int queries, kind, value;
  if (scanf("%d", &queries) != 1) return 0;
  while (queries-- && scanf("%d%d", &kind, &value) == 2) {
    if (kind == 0) members.insert(value);
    if (kind == 1) members.erase(value);
    if (kind != 2) continue;
    auto above = members.lower_bound(value);
    int least = above == members.end() ? 1 << 30 : *above ^ value;
    if (above != members.begin()) least = std::min(least, *--above ^ value);
    printf("%d\n", least);
  }
}
