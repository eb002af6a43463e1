// The loop stops one letter short of the whole word.
#include <iostream>
#include <map>
#include <string>
using namespace std;

int main() {
  map<string, int> words;
  string s;
  while (getline(cin, s) && !s.empty())
    for (size_t i = 1; i < s.size(); i++) words[s.substr(0, i)]++;
  while (cin >> s) cout << (words.count(s) ? words[s] : 0) << '\n';
}
