// `cin >> name` makes two species of "Red Oak".
#include <cstdio>
#include <iostream>
#include <map>
#include <string>

int main() {
  std::map<std::string, int> counts;
  int total = 0;
  std::ios::sync_with_stdio(false);
  for (std::string name; std::cin >> name; total++) counts[name]++;
  for (auto& entry : counts) printf("%s %.4f\n", entry.first.c_str(), 100.0 * entry.second / total);
}
