// Small programs for the tests of plain files. Each reads n and then n numbers.
const cpp = (body) => `#include <cstdio>\nint main() {\n  int n;\n  scanf("%d", &n);\n${body}\n}\n`;

export const SUM_FORMAT = "n:1..2e5\na[n]:1..1e9\n";
export const SUM = cpp(
  '  long long sum = 0, x;\n  while (n-- && scanf("%lld", &x)) sum += x;\n  printf("%lld\\n", sum);',
);
export const OVERFLOWING_SUM = cpp(
  '  int sum = 0, x;\n  while (n-- && scanf("%d", &x)) sum += x;\n  printf("%d\\n", sum);',
);
export const SUM_OF_THREE_AT_MOST = SUM.replace("long long sum", "if (n > 3) n = 3;\n  long long sum");
export const CRASHES_FROM_THREE = cpp('  if (n >= 3) __builtin_trap();\n  puts("0");');
export const QUADRATIC = cpp(
  '  volatile int k = 0;\n  for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) k = k ^ j;\n  puts("0");',
);
export const ENDLESS_FROM_TWO = cpp('  for (volatile int k = n; k >= 2;) {}\n  puts("0");');
