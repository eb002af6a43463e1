// After a conflict, the rest of the list is read as the next list.
#include <iostream>
#include <set>
#include <string>
using namespace std;

int main() {
  int lists, size;
  for (cin >> lists; lists-- && cin >> size;) {
    set<string> seen;
    bool consistent = true;
    for (string number; consistent && size-- && cin >> number;) {
      auto next = seen.insert(number).first, previous = next++;
      if (next != seen.end() && next->find(number) == 0) consistent = false;
      if (previous != seen.begin() && number.find(*--previous) == 0) consistent = false;
    }
    cout << (consistent ? "YES\n" : "NO\n");
  }
}
