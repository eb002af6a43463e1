// The answers are right, but it walks every suffix link at every letter.
#include <cstdio>
#include <cstring>

const int MAX_NODES = 10000 * 50 + 1;
int child[MAX_NODES][26], suffix[MAX_NODES], keywords[MAX_NODES], order[MAX_NODES], used;
char text[1000001];

int newNode(int node) {
  memset(child[node], 0, sizeof child[node]);
  suffix[node] = keywords[node] = 0;
  return node;
}

void add(const char* word) {
  int node = 0;
  for (; *word; word++) {
    int& slot = child[node][*word - 'a'];
    if (!slot) slot = newNode(++used);
    node = slot;
  }
  keywords[node]++;
}

// Breadth first, so a node's suffix link is finished before it. A missing child becomes the step that the link takes.
void linkNodes() {
  for (int head = 0, tail = 1; head < tail; head++) {
    int node = order[head];
    for (int letter = 0; letter < 26; letter++) {
      int& slot = child[node][letter];
      int fallback = node ? child[suffix[node]][letter] : 0;
      if (slot) suffix[order[tail++] = slot] = fallback;
      else slot = fallback;
    }
  }
}

int countKeywords(const char* letters) {
  int found = 0;
  for (int node = 0; *letters; letters++) {
    node = child[node][*letters - 'a'];
    for (int end = node; end; end = suffix[end]) {
      found += keywords[end];
      keywords[end] = 0;
    }
  }
  return found;
}

int main() {
  int cases = 0, count = 0;
  if (scanf("%d", &cases) != 1) return 0;
  while (cases-- && scanf("%d", &count) == 1) {
    used = newNode(0);
    while (count-- && scanf("%1000000s", text) == 1) add(text);
    linkNodes();
    if (scanf("%1000000s", text) == 1) printf("%d\n", countKeywords(text));
  }
}
