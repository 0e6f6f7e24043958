// The judge's header includes <cassert>. From GCC 16 on, this system's may not.
#include_next <bits/stdc++.h>
#include <cassert>
