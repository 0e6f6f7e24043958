// Comes first in the build with checks. A pragma counts for more than Clang's -Wno-everything.
#pragma GCC diagnostic warning "-Wformat"

// Before Linux 6.12, a confined abort() gives SIGSYS, for which a sanitizer prints no stack.
#ifdef __linux__
extern void *red_envelopes_signal(int, void (*)(int)) __asm__("signal");
static void red_envelopes_trap(int number) { __builtin_trap(); }
__attribute__((constructor)) static void red_envelopes_catch(void) {
    red_envelopes_signal(31, red_envelopes_trap);
}
#endif
