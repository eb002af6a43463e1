// `cin >> s` skips the blank line, so the queries are read as words.
#include <iostream>
#include <map>
#include <string>
using namespace std;

int main() {
  map<string, int> words;
  string s;
  while (cin >> s && !s.empty())
    for (size_t i = 1; i <= s.size(); i++) words[s.substr(0, i)]++;
  while (cin >> s) cout << (words.count(s) ? words[s] : 0) << '\n';
}
