// The ancestors must lose the whole subtree's count, not 1.
#include <iostream>
#include <map>
#include <string>
using namespace std;

int main() {
  map<string, int> passes;
  string command, s;
  for (cin >> s; cin >> command >> s;) {
    if (command == "insert") {
      for (size_t i = 1; i <= s.size(); i++) passes[s.substr(0, i)]++;
    } else if (command == "search") {
      cout << (passes[s] > 0 ? "Yes\n" : "No\n");
    } else {
      if (passes[s] == 0) continue;
      for (size_t i = 1; i < s.size(); i++) passes[s.substr(0, i)]--;
      passes.erase(passes.lower_bound(s), passes.lower_bound(s + "~"));
    }
  }
}
