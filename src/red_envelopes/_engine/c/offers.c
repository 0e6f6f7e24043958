/* Bob's two favourites at some moments. O(k log k).
 *
 * The moments are the leaves of a tree. An envelope is offered to the few nodes that make up its
 * window, and each node then hands its two best down. */
#include "engine.h"

typedef struct {
    const Envelope *envelopes;
    int64_t *pairs;
    int64_t *floors; /* the coins of each node's second best, which turn most offers away */
} Tree;

static void offer(Tree tree, size_t node, int64_t envelope) {
    int64_t *pair = tree.pairs + 2 * node;
    for (int rank = 0; envelope && rank < 2; rank++) {
        int64_t held = pair[rank];
        const Envelope *new = &tree.envelopes[envelope - 1];
        const Envelope *old = held ? &tree.envelopes[held - 1] : NULL;
        if (!old || (new->coins != old->coins             ? new->coins > old->coins
                     : new->busy_until != old->busy_until ? new->busy_until > old->busy_until
                                                          : envelope < held)) {
            pair[rank] = envelope, envelope = held;
            if (rank) tree.floors[node] = new->coins;
        }
    }
}

static size_t count_before(const int64_t *moments, size_t count, int64_t moment) {
    size_t at = 0;
    for (; count > 1; count -= count / 2) at += moments[at + count / 2] < moment ? count / 2 : 0;
    return at + (count && moments[at] < moment);
}

/* `pairs` has room for 2 * count pairs, zeroed. The result is its second half. */
bool best_offers(const Problem *problem, const int64_t *moments, size_t count, int64_t *pairs) {
    Tree tree = {problem->envelopes, pairs, allocate(2 * count, sizeof(int64_t))};
    bool ok = tree.floors;
    for (int64_t envelope = 1; ok && envelope <= problem->count; envelope++) {
        const Envelope each = problem->envelopes[envelope - 1];
        size_t left = count_before(moments, count, each.opens), right = left + 1;
        if (left == count || moments[left] > each.closes) continue;
        if (right < count && moments[right] <= each.closes)
            right = count_before(moments, count, each.closes + 1);
        for (left += count, right += count; left < right; left = (left + 1) / 2, right /= 2) {
            if (left & (each.coins >= tree.floors[left])) offer(tree, left, envelope);
            if (right & (each.coins >= tree.floors[right - 1])) offer(tree, right - 1, envelope);
        }
        ok = !interrupted_at((size_t)envelope);
    }
    for (size_t at = 4; ok && at < 4 * count; at++) offer(tree, at / 2, pairs[at / 4 * 2 + at % 2]);
    free(tree.floors);
    return ok;
}
