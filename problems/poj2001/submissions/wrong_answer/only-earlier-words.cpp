// Answers each word as it comes, though a later one may share its prefix.
#include <iostream>
#include <map>
#include <string>
using namespace std;

int main() {
  map<string, int> passes;
  for (string word; cin >> word;) {
    for (size_t length = 1; length <= word.size(); length++) passes[word.substr(0, length)]++;
    size_t length = 1;
    while (length < word.size() && passes[word.substr(0, length)] > 1) length++;
    cout << word << ' ' << word.substr(0, length) << '\n';
  }
}
