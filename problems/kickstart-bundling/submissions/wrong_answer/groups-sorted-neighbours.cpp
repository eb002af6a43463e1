// Cutting the sorted words into runs of K can part two words that belong together.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

int main() {
  int cases, count, size;
  cin >> cases;
  for (int number = 1; number <= cases && cin >> count >> size; number++) {
    vector<string> words(count);
    for (string& word : words) cin >> word;
    sort(words.begin(), words.end());
    long long score = 0;
    for (int first = 0; first < count; first += size) {
      const string &a = words[first], &b = words[first + size - 1];
      score += mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
    }
    cout << "Case #" << number << ": " << score << '\n';
  }
}
