/* Linked into the build with checks. GCC 11 and older print a failed assertion on stdout, and
   abort before a buffer would be written. */
#include <stdio.h>

__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, NULL, _IONBF, 0); }
