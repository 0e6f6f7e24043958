/* The appeal of Bob's pick at each place. O(k log k), nearly all of it in vector steps.
 *
 * A window is the union of two blocks whose length is a power of two. Going from the longest
 * blocks to the shortest, one array holds the best appeal for the block that starts at each place:
 * enter the envelopes of that level, then split every block in two. */
#include "engine.h"

static inline void offer(int64_t *best, int64_t appeal) { *best = appeal > *best ? appeal : *best; }

VECTORISED static void split_blocks(int64_t *appeals, ptrdiff_t places, ptrdiff_t half) {
    for (ptrdiff_t place = places - 1; place >= half; place--)
        offer(&appeals[place], appeals[place - half]);
}

static inline int level_of(const Stretches *stretches, int32_t envelope) {
    int32_t length = place_of(stretches, envelope, CLOSED) - place_of(stretches, envelope, OPENING);
#ifdef __GNUC__
    return 31 - __builtin_clz((unsigned)length);
#else
    int level = 0;
    while (length >>= 1) level++;
    return level;
#endif
}

/* `scratch` has room for an entry an envelope. */
bool choose(const Stretches *stretches, int64_t *appeals, int32_t *scratch) {
    int32_t count = (int32_t)stretches->problem->count, *by_level = scratch;
    int32_t starts[PLACE_BITS + 1] = {0};
    for (int32_t envelope = 0; envelope < count; envelope++)
        starts[level_of(stretches, envelope)]++;
    for (int level = 0; level < PLACE_BITS; level++) starts[level + 1] += starts[level];
    for (int32_t envelope = count - 1; envelope >= 0; envelope--)
        by_level[--starts[level_of(stretches, envelope)]] = envelope;

    /* Reading a fresh page and then writing it would fault twice. */
    memset(appeals, 0, (size_t)stretches->moments.count * sizeof *appeals);
    for (int level = PLACE_BITS - 1; level >= 0; level--) {
        if (starts[level] == count) continue; /* no window is this long */
        for (int32_t at = starts[level]; at < starts[level + 1]; at++) {
            if (interrupted_at((size_t)at)) return false;
            int32_t envelope = by_level[at];
            int64_t appeal = appeal_of(stretches, envelope);
            offer(&appeals[place_of(stretches, envelope, OPENING)], appeal);
            offer(&appeals[place_of(stretches, envelope, CLOSED) - (1 << level)], appeal);
        }
        if (level) split_blocks(appeals, stretches->moments.count, 1 << (level - 1));
        if (interrupted()) return false;
    }
    return true;
}
