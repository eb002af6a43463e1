// Compares each number only with the longer ones. That is quick while all have one length, and quadratic if not.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
  int lists, size;
  for (cin >> lists; lists-- && cin >> size;) {
    vector<string> byLength[11];
    for (string number; size-- && cin >> number;) byLength[number.size()].push_back(number);
    bool consistent = true;
    for (int length = 1; length < 10; length++)
      for (const string& number : byLength[length])
        for (int longer = length + 1; longer <= 10; longer++)
          for (const string& other : byLength[longer]) consistent &= other.compare(0, length, number) != 0;
    cout << (consistent ? "YES\n" : "NO\n");
  }
}
