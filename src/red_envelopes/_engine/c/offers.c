/* Bob's two favourites at some moments. O(k log k).
 *
 * The moments are the leaves of a tree. An envelope is offered to the few nodes that make up its
 * window, and each node then hands its two best down. */
#include "engine.h"

static void offer(const Problem *problem, int64_t *pair, int64_t envelope) {
    for (int rank = 0; envelope && rank < 2; rank++) {
        int64_t held = pair[rank];
        const Envelope *new = &problem->envelopes[envelope - 1];
        const Envelope *old = held ? &problem->envelopes[held - 1] : NULL;
        if (!old || (new->coins != old->coins             ? new->coins > old->coins
                     : new->busy_until != old->busy_until ? new->busy_until > old->busy_until
                                                          : envelope < held))
            pair[rank] = envelope, envelope = held;
    }
}

static size_t count_before(const int64_t *moments, size_t count, int64_t moment) {
    size_t at = 0;
    for (; count > 1; count -= count / 2) at += moments[at + count / 2] < moment ? count / 2 : 0;
    return at + (count && moments[at] < moment);
}

/* `tree` has room for 2 * count pairs, zeroed. The result is its second half. */
bool best_offers(const Problem *problem, const int64_t *moments, size_t count, int64_t *tree) {
    for (int64_t envelope = 1; envelope <= problem->count; envelope++) {
        if (interrupted_at((size_t)envelope)) return false;
        const Envelope *each = &problem->envelopes[envelope - 1];
        size_t left = count + count_before(moments, count, each->opens);
        size_t right = count + count_before(moments, count, each->closes + 1);
        for (; left < right; left /= 2, right /= 2) {
            if (left % 2) offer(problem, tree + 2 * left++, envelope);
            if (right % 2) offer(problem, tree + 2 * --right, envelope);
        }
    }
    for (size_t at = 4; at < 4 * count; at++)
        offer(problem, tree + at / 2 * 2, tree[at / 4 * 2 + at % 2]);
    return true;
}
