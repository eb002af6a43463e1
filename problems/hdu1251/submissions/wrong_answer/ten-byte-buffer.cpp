// Ten letters need eleven bytes, and their line end one more.
#include <cstdio>
#include <cstring>
#include <map>
#include <string>

int main() {
  std::map<std::string, int> words;
  char s[10];
  while (fgets(s, sizeof s, stdin) && s[0] != '\n')
    for (size_t i = strcspn(s, "\n"); i > 0; i--) words[std::string(s, i)]++;
  while (scanf("%9s", s) == 1) printf("%d\n", words[s]);
}
