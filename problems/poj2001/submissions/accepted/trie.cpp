// Plain C++98, as POJ's compilers need.
#include <cstdio>

const int MAX_WORDS = 1000, MAX_LENGTH = 20, MAX_NODES = MAX_WORDS * MAX_LENGTH + 1;
int child[MAX_NODES][26], passes[MAX_NODES], used;
char words[MAX_WORDS][MAX_LENGTH + 1];

void add(const char* word) {
  for (int node = 0; *word; word++) {
    int& slot = child[node][*word - 'a'];
    if (!slot) slot = ++used;
    node = slot;
    passes[node]++;
  }
}

int shortestPrefixLength(const char* word) {
  int length = 0;
  for (int node = 0; word[length] && passes[node] != 1; length++) node = child[node][word[length] - 'a'];
  return length;
}

int main() {
  int count = 0;
  while (count < MAX_WORDS && scanf("%20s", words[count]) == 1) add(words[count++]);
  for (int i = 0; i < count; i++) printf("%s %.*s\n", words[i], shortestPrefixLength(words[i]), words[i]);
}
