// A debug build includes this header first. It turns on the checks of the C++ library.
#ifdef __cplusplus
// In GCC's full debug mode, pb_ds checks its whole tree at each call, and rejects the usual trick with less_equal.
#ifdef TRIEKIT_USES_PB_DS
#define _GLIBCXX_ASSERTIONS 1
#else
#define _GLIBCXX_DEBUG 1
#endif
#define _LIBCPP_HARDENING_MODE _LIBCPP_HARDENING_MODE_EXTENSIVE
#define _LIBCPP_ENABLE_ASSERTIONS 1
#if defined(__has_include)
#if __has_include(<bits/c++config.h>)
#include <bits/c++config.h>
#endif
#endif

// These checks read a whole range at each binary search and each push on a heap, so a right program would seem to hang.
#ifdef __GLIBCXX__
#include <debug/debug.h>
#undef __glibcxx_requires_partitioned_lower
#undef __glibcxx_requires_partitioned_upper
#undef __glibcxx_requires_partitioned_lower_pred
#undef __glibcxx_requires_partitioned_upper_pred
#undef __glibcxx_requires_heap
#undef __glibcxx_requires_heap_pred
#define __glibcxx_requires_partitioned_lower(...)
#define __glibcxx_requires_partitioned_upper(...)
#define __glibcxx_requires_partitioned_lower_pred(...)
#define __glibcxx_requires_partitioned_upper_pred(...)
#define __glibcxx_requires_heap(...)
#define __glibcxx_requires_heap_pred(...)
#endif
#endif
