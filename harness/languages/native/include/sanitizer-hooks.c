// This file is compiled into every debug build, as C or as C++.
#include <stdio.h>
#ifdef __cplusplus
#include <iostream>
extern "C" {
#endif

// A leak is not a fault in a solution. An abort prints a stack trace, which shows the line of an assert or a throw.
const char* __asan_default_options(void) {
  return "detect_leaks=0:alloc_dealloc_mismatch=0:handle_abort=1:handle_sigill=1:print_legend=0:color=never";
}

const char* __ubsan_default_options(void) { return "halt_on_error=1:print_stacktrace=1:color=never"; }

// The output from before the crash is usually still in a buffer, so it is flushed here.
void __asan_on_error(void) {
#ifdef __cplusplus
  std::cout.flush();
#endif
  fflush(stdout);
}

void __ubsan_on_report(void) { __asan_on_error(); }

#ifdef __cplusplus
}
#endif
