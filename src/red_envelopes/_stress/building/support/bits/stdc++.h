// Stands in for GCC's header where the library has none, as on a Mac.
#ifndef RED_ENVELOPES_STDCXX_H
#define RED_ENVELOPES_STDCXX_H

// GCC keeps these in later dialects.
#define _LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE
#define _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION

#include "../standard.h"

// Two of GCC's own helpers that contestants use.
namespace std {
template <class Number> constexpr Number __lg(Number x) { return 63 - __builtin_clzll(x); }
inline long long __gcd(long long a, long long b) { return b ? __gcd(b, a % b) : a; }
inline int __gcd(int a, int b) { return b ? __gcd(b, a % b) : a; }
}

#endif
