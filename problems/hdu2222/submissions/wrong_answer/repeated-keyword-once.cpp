// A set forgets that a keyword was listed twice.
#include <iostream>
#include <set>
#include <string>
using namespace std;

int main() {
  int cases, count;
  for (cin >> cases; cases-- && cin >> count;) {
    set<string> keywords;
    string text;
    while (count-- && cin >> text) keywords.insert(text);
    cin >> text;
    int found = 0;
    for (const string& keyword : keywords) found += text.find(keyword) != string::npos;
    cout << found << '\n';
  }
}
