/* Cut time into the stretches that Bob can reach, and give each pending landing a slot. */
#include "engine.h"

/* For a slot in use, `need` is the fewest disturbances with which Bob lands there.
 * For a free one it is the next free slot. */
typedef struct {
    int32_t *need, first_free, count;
} Slots;

static int32_t take_slot(Slots *slots, int32_t need) {
    int32_t slot = slots->first_free;
    if (slot == NONE) slot = slots->count++;
    else slots->first_free = slots->need[slot];
    slots->need[slot] = need;
    return slot;
}

static int32_t release_slot(Slots *slots, int32_t slot) {
    int32_t need = slots->need[slot];
    slots->need[slot] = slots->first_free;
    slots->first_free = slot;
    return need;
}

/* Fresh memory is dear, so entries by stretch overwrite, from the left, those by place. */
static bool walk(Stretches *stretches, Slots slots) {
    const Ranking *moments = &stretches->moments;
    const int64_t *appeals = stretches->choices;
    int32_t *slot_at = stretches->own_slots, last = moments->count - 1, count = 0;
    for (int32_t place = 0; place <= last; place++) slot_at[place] = NONE;

    int32_t never = (int32_t)stretches->problem->budget + 1, spent = 0;
    for (int32_t place = 1, end, step = 0; place < last; place = end) {
        if (interrupted_at((size_t)step++)) return false;
        int64_t appeal = appeals[place], choice = 0;
        int32_t own_slot = slot_at[place], length = 0;
        if (own_slot != NONE) {
            int32_t need = release_slot(&slots, own_slot);
            spent = Py_MIN(spent, need);
        }
        bool reachable = spent < never;
        if (reachable && appeal) {
            int32_t *slot = &slot_at[appeal & PLACE_MASK];
            if (*slot == NONE) *slot = take_slot(&slots, spent);
            slots.need[*slot] = Py_MIN(slots.need[*slot], spent);
            choice = (appeal & ~(int64_t)PLACE_MASK) | *slot;
        }
        for (end = place + 1; end < last && appeals[end] == appeal && slot_at[end] == NONE;) end++;
        if (!reachable) continue;
        if (appeal) {
            int64_t span = value_of(moments, end) - value_of(moments, place);
            length = spent + span < never ? (int32_t)span : never;
            spent += length;
            stretches->open_moments += length;
        }
        stretches->choices[count] = choice;
        stretches->own_slots[count] = own_slot;
        stretches->starts[count] = place;
        stretches->lengths[count++] = length;
    }
    stretches->count = count;
    stretches->slots = slots.count;
    return true;
}

/* `stretches` comes zeroed. Call free_stretches whether or not this succeeds. */
bool cut_stretches(const Problem *problem, Stretches *stretches) {
    stretches->problem = problem;
    if (!rank_moments(problem, &stretches->moments) || !rank_coins(problem, &stretches->coins))
        return false;
    size_t places = (size_t)stretches->moments.count;
    stretches->choices = allocate(places, sizeof(int64_t));
    stretches->own_slots = allocate(Py_MAX(places, (size_t)problem->count), sizeof(int32_t));
    stretches->starts = allocate(places, sizeof(int32_t));
    stretches->lengths = allocate(places, sizeof(int32_t));
    Slots slots = {allocate(places, sizeof(int32_t)), NONE, 0};
    bool ok = stretches->choices && stretches->own_slots && stretches->starts &&
              stretches->lengths && slots.need &&
              choose(stretches, stretches->choices, stretches->own_slots) && walk(stretches, slots);
    free(slots.need);
    return ok;
}

void free_stretches(Stretches *stretches) {
    free(stretches->moments.values);
    free(stretches->moments.ranks);
    free(stretches->coins.values);
    free(stretches->coins.ranks);
    free(stretches->choices);
    free(stretches->own_slots);
    free(stretches->starts);
    free(stretches->lengths);
}
