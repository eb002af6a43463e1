// Right, but each query reads the whole dictionary.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
  vector<string> words;
  string s;
  while (getline(cin, s) && !s.empty()) words.push_back(s);
  while (cin >> s) {
    int count = 0;
    for (size_t i = 0; i < words.size(); i++) count += words[i].compare(0, s.size(), s) == 0;
    cout << count << '\n';
  }
}
