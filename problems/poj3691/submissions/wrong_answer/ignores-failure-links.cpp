// It avoids only the nodes where a segment ends, and misses a segment that ends at a node's failure link.
#include <algorithm>
#include <cstdio>
#include <cstring>

const int MAX_NODES = 1001, NEVER = 1000000;
const char BASES[] = "ACGT";
int child[MAX_NODES][4], failureLink[MAX_NODES], order[MAX_NODES], used;
bool endsSegment[MAX_NODES];
int changes[MAX_NODES], nextChanges[MAX_NODES];
char text[1001];

int letterOf(char base) { return strchr(BASES, base) - BASES; }

void add(const char* segment) {
  int node = 0;
  for (; *segment; segment++) {
    int& slot = child[node][letterOf(*segment)];
    if (!slot) slot = used++;
    node = slot;
  }
  endsSegment[node] = true;
}

// Visits the nodes breadth first. A missing child becomes the step that the failure link takes.
void linkNodes() {
  for (int head = 0, tail = 1; head < tail; head++) {
    int node = order[head];
    for (int letter = 0; letter < 4; letter++) {
      int& slot = child[node][letter];
      int fallback = node ? child[failureLink[node]][letter] : 0;
      if (slot) {
        failureLink[slot] = fallback;
        order[tail++] = slot;
      } else {
        slot = fallback;
      }
    }
  }
}

int fewestChanges(const char* bases) {
  std::fill(changes, changes + used, NEVER);
  changes[0] = 0;
  for (; *bases; bases++) {
    std::fill(nextChanges, nextChanges + used, NEVER);
    for (int node = 0; node < used; node++) {
      for (int letter = 0; letter < 4; letter++) {
        int next = child[node][letter];
        int cost = BASES[letter] != *bases;
        if (!endsSegment[next]) nextChanges[next] = std::min(nextChanges[next], changes[node] + cost);
      }
    }
    std::copy(nextChanges, nextChanges + used, changes);
  }
  int fewest = *std::min_element(changes, changes + used);
  return fewest < NEVER ? fewest : -1;
}

int main() {
  int count = 0;
  for (int caseNumber = 1; scanf("%d", &count) == 1 && count > 0; caseNumber++) {
    memset(child, 0, sizeof child);
    memset(endsSegment, 0, sizeof endsSegment);
    used = 1;
    while (count-- && scanf("%1000s", text) == 1) add(text);
    linkNodes();
    if (scanf("%1000s", text) == 1) printf("Case %d: %d\n", caseNumber, fewestChanges(text));
  }
}
