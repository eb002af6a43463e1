// Prints no prefix for a word that starts another.
#include <iostream>
#include <map>
#include <string>
#include <vector>
using namespace std;

int main() {
  map<string, int> passes;
  vector<string> words;
  for (string word; cin >> word; words.push_back(word))
    for (size_t length = 1; length <= word.size(); length++) passes[word.substr(0, length)]++;
  for (const string& word : words) {
    string prefix;
    for (size_t length = word.size(); length > 0 && passes[word.substr(0, length)] == 1; length--)
      prefix = word.substr(0, length);
    cout << word << ' ' << prefix << '\n';
  }
}
