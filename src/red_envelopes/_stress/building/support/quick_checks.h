/* Comes first in the build with checks. In debug mode libc++ also checks itself: it walks a whole
   set on each erase. Only its checks of the user's code are wanted. */
#if defined __cplusplus && defined __has_include
#if __has_include(<__assert>)
#include <__assert>
#undef _LIBCPP_ASSERT_INTERNAL
#define _LIBCPP_ASSERT_INTERNAL(...) ((void)0)
#endif
#endif

// As a pragma, this counts for more than Clang's -Wno-everything.
#pragma GCC diagnostic warning "-Wformat"
