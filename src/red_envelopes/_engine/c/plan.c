/* The shortest, then earliest, optimal plan, from one bit a table cell. */
#include "engine.h"

static void follow(const Stretches *stretches, size_t lanes, const uint64_t *wins, Plan *plan) {
    size_t left = 0;
    while (plan->curve[left] != plan->curve[lanes - 1]) left++;
    for (int32_t at = 0, next; at < stretches->count; at = next) {
        next = at + 1;
        int64_t choice = stretches->choices[at];
        if (!choice) continue;
        int64_t start = value_of(&stretches->moments, stretches->starts[at]);
        if (wins[(size_t)at * words_for(lanes) + left / 64] >> left % 64 & 1) {
            for (int32_t step = 0; step < stretches->lengths[at]; step++, left--)
                plan->disturbances[plan->disturbance_count++] = start + step;
            continue;
        }
        /* A slot is not reused before its landing, so that is the next stretch to own it. */
        while (next < stretches->count && stretches->own_slots[next] != (choice & PLACE_MASK))
            next++;
        int32_t landing =
            next < stretches->count ? stretches->starts[next] : stretches->moments.count - 1;
        plan->pickups[plan->pickup_count++] = (Pickup){
            .time = start,
            .coins = value_of(&stretches->coins, choice >> PLACE_BITS),
            .busy_until = value_of(&stretches->moments, landing) - 1,
        };
    }
}

/* Pickups are in order of d, so bisect. Backwards, so that the first envelope that fits stays. */
static bool name_envelopes(const Problem *problem, Plan *plan) {
    for (int64_t envelope = problem->count; plan->pickup_count && envelope > 0; envelope--) {
        if (interrupted_at((size_t)envelope)) return false;
        const Envelope *each = &problem->envelopes[envelope - 1];
        Pickup *pickup = plan->pickups;
        for (size_t span = plan->pickup_count; span > 1; span -= span / 2)
            pickup += pickup[span / 2].busy_until <= each->busy_until ? span / 2 : 0;
        if (pickup->busy_until == each->busy_until && pickup->coins == each->coins &&
            each->opens <= pickup->time && pickup->time <= each->closes)
            pickup->envelope = envelope;
    }
    return true;
}

bool best_plan(const Stretches *stretches, size_t lanes, Plan *plan) {
    uint64_t *wins = allocate((size_t)stretches->count, words_for(lanes) * sizeof *wins);
    bool ok = wins && fill_rows(stretches, lanes, plan->curve, wins);
    if (ok) follow(stretches, lanes, wins, plan);
    free(wins);
    return ok && name_envelopes(stretches->problem, plan);
}
