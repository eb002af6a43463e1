// Right, but 40 lists have two billion pairs.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
  int lists, size;
  for (cin >> lists; lists-- && cin >> size;) {
    vector<string> numbers(size);
    for (string& number : numbers) cin >> number;
    bool consistent = true;
    for (const string& a : numbers)
      for (const string& b : numbers) consistent &= &a == &b || b.compare(0, a.size(), a) != 0;
    cout << (consistent ? "YES\n" : "NO\n");
  }
}
