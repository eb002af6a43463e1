// Right, but each list's trie stays allocated.
#include <cstdio>

struct Node { Node* child[10]; bool ends; };

int main() {
  int lists = 0, size = 0;
  char number[32];
  if (scanf("%d", &lists) != 1) return 0;
  while (lists-- && scanf("%d", &size) == 1) {
    Node* root = new Node();
    bool consistent = true;
    while (size-- && scanf("%31s", number) == 1) {
      Node* node = root;
      bool grew = false;
      for (char* c = number; *c; c++) {
        Node*& slot = node->child[*c - '0'];
        if ((grew = !slot)) slot = new Node();
        node = slot;
        if (node->ends) consistent = false;
      }
      node->ends = true;
      if (!grew) consistent = false;
    }
    puts(consistent ? "YES" : "NO");
  }
}
