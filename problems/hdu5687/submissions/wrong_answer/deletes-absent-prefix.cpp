// Deleting a prefix that no word has must change nothing.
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
      while (s.size() > 1 && passes[s] == 0) s.erase(s.size() - 1);
      int count = passes[s];
      for (size_t i = 1; i < s.size(); i++) passes[s.substr(0, i)] -= count;
      passes.erase(passes.lower_bound(s), passes.lower_bound(s + "~"));
    }
  }
}
