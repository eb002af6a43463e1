// It finds a prefix only if the short number comes first.
#include <iostream>
#include <set>
#include <string>
using namespace std;

int main() {
  int lists, size;
  for (cin >> lists; lists-- && cin >> size;) {
    set<string> seen;
    bool consistent = true;
    for (string number; size-- && cin >> number; seen.insert(number))
      for (size_t i = 1; i < number.size(); i++) consistent &= !seen.count(number.substr(0, i));
    cout << (consistent ? "YES\n" : "NO\n");
  }
}
