// The count overflows long before the remainder is taken.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
  string text;
  int count;
  cin >> text >> count;
  vector<string> words(count);
  for (string& word : words) cin >> word;
  vector<unsigned long long> ways(text.size() + 1);
  ways[0] = 1;
  for (size_t start = 0; start < text.size(); start++)
    for (const string& word : words)
      if (text.compare(start, word.size(), word) == 0) ways[start + word.size()] += ways[start];
  cout << ways.back() % 1000000007 << '\n';
}
