// Right, but each search and delete reads the whole dictionary.
#include <iostream>
#include <list>
#include <string>
using namespace std;

int main() {
  list<string> words;
  string command, s;
  for (cin >> s; cin >> command >> s;) {
    auto matches = [&](const string& word) { return word.compare(0, s.size(), s) == 0; };
    bool found = false;
    if (command == "insert") words.push_back(s);
    else if (command == "delete") words.remove_if(matches);
    else {
      for (const string& word : words) found = found || matches(word);
      cout << (found ? "Yes\n" : "No\n");
    }
  }
}
