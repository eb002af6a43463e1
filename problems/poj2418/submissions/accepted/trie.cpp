// Plain C++98, as POJ's compilers need.
#include <cstdio>
#include <cstring>

// A row of 128 children for each of 300,000 nodes would be 150 MB. So a node lists its children, in order.
const int MAX_LENGTH = 30, MAX_NODES = 10000 * MAX_LENGTH + 1;
int firstChild[MAX_NODES], nextSibling[MAX_NODES], ends[MAX_NODES], used, trees;
unsigned char letterOf[MAX_NODES];
char name[MAX_LENGTH + 8];

void add(const char* word) {
  int node = 0;
  for (; *word; word++) {
    unsigned char letter = *word;
    int* slot = &firstChild[node];
    while (*slot && letterOf[*slot] < letter) slot = &nextSibling[*slot];
    if (!*slot || letterOf[*slot] != letter) {
      letterOf[++used] = letter;
      nextSibling[used] = *slot;
      *slot = used;
    }
    node = *slot;
  }
  ends[node]++;
  trees++;
}

// `name` holds the letters on the way to the node.
void print(int node, int depth) {
  if (ends[node]) printf("%.*s %.4f\n", depth, name, 100.0 * ends[node] / trees);
  for (int child = firstChild[node]; child; child = nextSibling[child]) {
    name[depth] = letterOf[child];
    print(child, depth + 1);
  }
}

int main() {
  while (fgets(name, sizeof name, stdin)) {
    name[strcspn(name, "\r\n")] = 0;
    if (name[0]) add(name);
  }
  print(0, 0);
}
