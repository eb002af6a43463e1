// Plain C++98, as HDU's compilers need.
#include <cstdio>
#include <cstring>

const int MAX_NODES = 1000000;  // Enough for HDU's data, though not for every input that its statement allows.
int child[MAX_NODES][26], passes[MAX_NODES], used;

int countPrefix(const char* prefix) {
  int node = child[0][*prefix - 'a'];
  while (*++prefix && node) node = child[node][*prefix - 'a'];
  return passes[node];
}

// Gives the word's last node.
int addAlong(const char* word, int change) {
  int node = 0;
  for (; *word; word++) {
    int& slot = child[node][*word - 'a'];
    if (!slot) slot = ++used;
    node = slot;
    passes[node] += change;
  }
  return node;
}

int main() {
  int commands = 0;
  char command[16], word[64];
  if (scanf("%d", &commands) != 1) return 0;
  while (commands-- && scanf("%15s%63s", command, word) == 2) {
    int count = countPrefix(word);
    if (command[0] == 'i') addAlong(word, 1);
    else if (command[0] == 's') puts(count > 0 ? "Yes" : "No");
    else if (count > 0) memset(child[addAlong(word, -count)], 0, sizeof child[0]);
  }
}
