// A program that an online judge builds and accepts must not get another verdict here.
import { expect, test } from "vitest";
import { folderWith, has, judged, linesOf, pair, write } from "../../kit.ts";
import { needs, SLOW, testWithTools } from "../../tools.ts";

const judge = (files, ...flags) =>
  judged(["./p", Object.keys(files)[0], "--time-limit", "20", ...flags], {
    cwd: folderWith({ ...pair("p/1", "2 3", "5"), ...files }),
  });
const utf16 = (text) => Buffer.from(text, "utf16le");
const javaMain = (body) => `public class Main { public static void main(String[] a) {\n${body} } }`;
const GO = 'package main\nimport "fmt"\nfunc main() { fmt.Println(5) }';

test.each([
  "using namespace std; int size = 5; int main() { cout << [](auto a) { return a; }(size); }",
  "int n, sum; bool more() { return std::cin >> n; } int main() { while (more()) sum += n; std::cout << sum; }",
  "#if __cplusplus > 201703L\nint five = 5;\n#endif\nint main() { std::cout << five; }",
])("C++ that only another standard accepts: %s", { ...needs("g++"), ...SLOW }, async (code) => {
  expect((await judge({ "a.cpp": `#include <iostream>\n${code}` })).verdict).toBe("AC");
});

testWithTools(
  "with %s, %j is accepted",
  [
    ["go", { "a_test.go": GO }],
    ["go", { "_a.go": GO }],
    [
      "javac",
      {
        "Main.java": javaMain("System.out.println(util.Sum.FIVE);"),
        "util/Sum.java": "package util; public class Sum { public static int FIVE = 5; }",
      },
    ],
    [
      "javac",
      {
        "Main.java": `import java.util.*; ${javaMain("System.out.println(new Stack<Integer>().push(5));")}`,
        "Stack.java": "public class Stack {}",
      },
    ],
  ],
  async (_, files) => expect((await judge(files)).verdict).toBe("AC"),
);

test(
  "an edit to a Java class beside the source is built again, and a crash there gets its line",
  needs("javac"),
  async () => {
    const sum = (divisor) => ({ "Sum.java": `class Sum {\nstatic int of(int n) { return n / ${divisor}; } }` });
    const cwd = folderWith({
      ...pair("p/1", "", "5"),
      "a.java": javaMain("System.out.println(Sum.of(5));"),
      ...sum(1),
    });
    expect((await judged(["./p", "a.java", "--time-limit", "20"], { cwd })).verdict).toBe("AC");
    write(cwd, sum(0));
    expect((await judged(["./p", "a.java", "--time-limit", "20"], { cwd })).cases).toMatchObject([
      { verdict: "RE", diagnosis: { file: expect.stringContaining("Sum.java"), line: 2 } },
    ]);
  },
);

test("Go's garbage is collected before it reaches the memory limit", needs("go"), async () => {
  const code = `package main
    import "fmt"
    var live, garbage []byte
    func filled(size int) []byte { b := make([]byte, size); for i := range b { b[i] = 1 }; return b }
    func main() { live = filled(40 << 20); for i := 0; i < 3000; i++ { garbage = filled(64 << 10) }; fmt.Println(5) }`;
  expect((await judge({ "a.go": code }, "--memory-limit", "64")).verdict).toBe("AC");
});

testWithTools(
  "with %s, UTF-16 in %s is named",
  [
    ["gcc", "a.c", { "a.c": utf16("\ufeffint main() {}") }],
    ["gcc", "b.h", { "a.c": '#include "b.h"', "b.h": utf16("\ufeffint main() {}") }],
    ["python3", "a.py", { "a.py": utf16("print(5)") }],
  ],
  async (_, name, files) => {
    const { exitCode, stderr } = await judge(files);
    expect([exitCode, linesOf(stderr)]).toEqual([2, [`triekit: ${name} is saved as UTF-16: save it as UTF-8`]]);
  },
);

test("a large pb_ds multiset works under --debug", {
  skip: !has("g++") || process.platform !== "linux",
  ...SLOW,
}, async () => {
  const code = `#include <cstdio>\n#include <ext/pb_ds/assoc_container.hpp>\nusing namespace __gnu_pbds;
    int main() {
      tree<int, null_type, std::less_equal<int>, rb_tree_tag, tree_order_statistics_node_update> values;
      for (int i = 0; i < 100000; i++) values.insert(i / 5);
      printf("%d", (int)values.order_of_key(1));
    }`;
  expect((await judge({ "a.cpp": code }, "--debug")).verdict).toBe("AC");
});

testWithTools(
  "with %s, an exception in a thread gets its cause and its line",
  [
    ["python3", { "a.py": "import threading\nthreading.Thread(target=lambda: [][2]).start()" }, /IndexError/],
    [
      "javac",
      { "a.java": javaMain('new Thread(null, () -> a[2].length(), "big", 1 << 26).start();') },
      /IndexOutOfBounds/,
    ],
  ],
  async (_, files, cause) =>
    expect((await judge(files)).cases).toMatchObject([{ diagnosis: { line: 2, cause: expect.stringMatching(cause) } }]),
);
