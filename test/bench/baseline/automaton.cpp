// The textbook automaton, with the input and the output of search-run.ts.
#include <array>
#include <chrono>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

double nowMs() { return chrono::duration<double, milli>(chrono::steady_clock::now().time_since_epoch()).count(); }

int main() {
  string text;
  vector<string> patterns;
  cin >> text;
  for (string pattern; cin >> pattern;) patterns.push_back(pattern);

  double started = nowMs();
  vector<array<int, 26>> child(1);
  vector<int> ends(1), order(1);
  for (const string& pattern : patterns) {
    int node = 0;
    for (char letter : pattern) {
      if (!child[node][letter - 'a']) {
        child[node][letter - 'a'] = child.size();
        child.push_back({});
        ends.push_back(0);
      }
      node = child[node][letter - 'a'];
    }
    ends[node]++;
  }
  vector<int> suffix(child.size());
  for (size_t head = 0; head < order.size(); head++) {
    int node = order[head];
    ends[node] += ends[suffix[node]];
    for (int letter = 0; letter < 26; letter++) {
      int &slot = child[node][letter], fallback = node ? child[suffix[node]][letter] : 0;
      if (slot) suffix[slot] = fallback, order.push_back(slot);
      else slot = fallback;
    }
  }

  double built = nowMs();
  long long found = 0;
  int node = 0;
  for (char letter : text) found += ends[node = child[node][letter - 'a']];
  cout << built - started << ' ' << nowMs() - built << ' ' << found << '\n';
}
