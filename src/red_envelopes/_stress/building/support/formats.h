// Comes first in the build with checks. A pragma counts for more than Clang's -Wno-everything.
#pragma GCC diagnostic warning "-Wformat"
