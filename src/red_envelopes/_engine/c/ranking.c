/* Replace large moments and coins by their ranks, so that cost does not depend on their size. */
#include "engine.h"

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

typedef struct {
    int64_t *values;
    int32_t *positions;
} List;

/* One stable pass of a radix sort. */
static bool sort_by_digit(List from, List to, int32_t count, int shift) {
    int32_t starts[DIGITS + 1] = {0};
    for (int32_t at = 0; at < count; at++)
        starts[((from.values[at] >> shift) & (DIGITS - 1)) + 1]++;
    for (int digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (int32_t at = 0; at < count; at++) {
        if (interrupted_at((size_t)at)) return false;
        int32_t goal = starts[(from.values[at] >> shift) & (DIGITS - 1)]++;
        to.values[goal] = from.values[at];
        to.positions[goal] = from.positions[at];
    }
    return true;
}

/* Rank positive values from 1, and free them. `bits` is a value as long as the largest. */
static bool rank(int64_t *values, int32_t count, int64_t bits, Ranking *ranking) {
    size_t room = (size_t)count + 1;
    List list = {values, allocate(room, sizeof(int32_t))};
    List spare = {allocate(room, sizeof(int64_t)), allocate(room, sizeof(int32_t))};
    bool ok = list.positions && spare.values && spare.positions;
    for (int32_t at = 0; ok && at < count; at++) list.positions[at] = at;
    for (int shift = 0; ok && shift < 63 && bits >> shift; shift += DIGIT_BITS) {
        ok = sort_by_digit(list, spare, count, shift);
        List sorted = spare;
        spare = list;
        list = sorted;
    }
    int32_t last = 0;
    if (ok) spare.values[0] = 0;
    for (int32_t at = 0; ok && at < count; at++) {
        last += list.values[at] != spare.values[last];
        spare.values[last] = list.values[at];
        spare.positions[list.positions[at]] = last;
        ok = !interrupted_at((size_t)at);
    }
    *ranking = (Ranking){spare.values, spare.positions, last + 1};
    free(list.values);
    free(list.positions);
    return ok;
}

bool rank_moments(const Problem *problem, Ranking *moments) {
    int64_t end = problem->horizon + 1;
    if (problem->horizon <= 4 * problem->count) {
        moments->count = (int32_t)end + 1;
        return true;
    }
    int32_t count = 3 * (int32_t)problem->count;
    int64_t *values = allocate((size_t)count + 3, sizeof *values);
    if (!values) return false;
    for (int32_t at = 0; at < count; at++)
        values[at] = event_moment(&problem->envelopes[at / 3], at % 3);
    values[count] = 1;
    values[count + 1] = end;
    return rank(values, count + 2, end, moments);
}

bool rank_coins(const Problem *problem, Ranking *coins) {
    int32_t count = (int32_t)problem->count;
    int64_t bits = 0;
    for (int32_t at = 0; at < count; at++) bits |= problem->envelopes[at].coins;
    if (bits <= INT64_MAX >> PLACE_BITS) return true;
    int64_t *values = allocate((size_t)count + 1, sizeof *values);
    if (!values) return false;
    for (int32_t at = 0; at < count; at++) values[at] = problem->envelopes[at].coins;
    return rank(values, count, bits, coins);
}
