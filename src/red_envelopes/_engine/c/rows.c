/* The table, a row at a time. A row says how much Alice can save with each budget. Stretches
 * share a row until a disturbance improves it, which keeps most inputs inside the cache. */
#include "engine.h"

enum { LINE = 64, LARGEST_SLAB = 16 * HUGE_PAGE };

typedef struct Row {
    struct Row *next_free;
    size_t holders;
    int64_t *saved, room[];
} Row;

/* Rows are cut from slabs that grow with demand. */
typedef struct Slab {
    struct Slab *previous;
    char room[];
} Slab;

typedef struct {
    size_t lanes, made, uncut;
    Slab *slab;
    char *cut;
    Row *free;
} Pool;

/* The future from the start of a stretch. */
typedef struct {
    int64_t undisturbed;
    Row *row;
} Outlook;

/* A disturbance compared with taking: it helps some budget if gain + lead > 0. */
typedef struct {
    Row *landing_row, *next_row;
    size_t length;
    int64_t lead;
} Comparison;

static Row *new_row(Pool *pool) {
    Row *row = pool->free;
    if (row) {
        pool->free = row->next_free;
        return row;
    }
    size_t row_size = sizeof(Row) + pool->lanes * sizeof(int64_t) + LINE;
    if (!pool->uncut) {
        size_t rows = 1 + Py_MIN(7 * pool->made, LARGEST_SLAB / row_size), size = rows * row_size;
        Slab *slab = allocate(1, sizeof(Slab) + size + slack_for(size));
        if (!slab) return NULL;
        slab->previous = pool->slab;
        pool->slab = slab;
        pool->cut = slab->room + use_huge_pages(slab->room, size);
        pool->uncut = rows;
    }
    row = (Row *)pool->cut;
    pool->cut += row_size;
    pool->uncut--;
    pool->made++;
    /* Most loops start at lane 1, so that is the one on a cache line's edge. */
    row->saved = row->room + -(uintptr_t)(row->room + 1) % LINE / sizeof(int64_t);
    return row;
}

static inline void hold(Pool *pool, Row **holder, Row *row) {
    Row *old = *holder;
    row->holders++;
    *holder = row;
    if (old && --old->holders == 0) {
        old->next_free = pool->free;
        pool->free = old;
    }
}

VECTORISED static int64_t best_lead(const int64_t *taking, const int64_t *waiting, size_t lanes) {
    int64_t best = INT64_MIN;
    for (size_t lane = 0; lane < lanes; lane++) {
        int64_t lead = waiting[lane] - taking[lane];
        best = lead > best ? lead : best;
    }
    return best;
}

VECTORISED static void merge(int64_t *restrict merged, const int64_t *taking,
                             const int64_t *waiting, int64_t gain, size_t lanes) {
    for (size_t lane = 0; lane < lanes; lane++)
        merged[lane] = waiting[lane] + gain > taking[lane] ? waiting[lane] + gain : taking[lane];
}

VECTORISED static void mark_wins(uint64_t *wins, const int64_t *taking, const int64_t *next,
                                 int64_t gain, size_t length, size_t lanes) {
    for (size_t lane = length; lane < lanes;) {
        size_t word = lane / 64, end = Py_MIN(lanes, 64 * word + 64);
        uint64_t bits = 0;
        for (; lane < end; lane++)
            bits |= (uint64_t)(next[lane - length] + gain >= taking[lane]) << lane % 64;
        wins[word] = bits;
    }
}

static bool work_back(const Stretches *stretches, Pool *pool, Outlook *slots, Outlook *now,
                      uint64_t *wins) {
    size_t lanes = pool->lanes, work = 0;
    Comparison last = {0};
    for (int32_t at = stretches->count - 1; at >= 0; at--) {
        if ((work += lanes) > 1 << 22 && (work = 0, interrupted())) return false;
        int64_t choice = stretches->choices[at];
        if (choice) {
            Outlook taken = slots[choice & PLACE_MASK];
            taken.undisturbed += value_of(&stretches->coins, choice >> PLACE_BITS);
            int64_t gain = taken.undisturbed - now->undisturbed;
            size_t length = (size_t)stretches->lengths[at];
            /* A longer stretch between the same rows cannot lead by more. */
            bool known = taken.row == last.landing_row && now->row == last.next_row;
            if (length < lanes && !(known && length >= last.length && gain + last.lead < 0)) {
                const int64_t *taking = taken.row->saved, *waiting = now->row->saved;
                hold(pool, &last.landing_row, taken.row);
                hold(pool, &last.next_row, now->row);
                last.length = length;
                last.lead = best_lead(taking + length, waiting, lanes - length);
                if (wins && gain + last.lead >= 0)
                    mark_wins(wins + (size_t)at * words_for(lanes), taking, waiting, gain, length,
                              lanes);
                if (gain + last.lead > 0) {
                    if (!(taken.row = new_row(pool))) return false;
                    memcpy(taken.row->saved, taking, length * sizeof *taking);
                    merge(taken.row->saved + length, taking + length, waiting, gain,
                          lanes - length);
                }
            }
            now->undisturbed = taken.undisturbed;
            hold(pool, &now->row, taken.row);
        }
        if (stretches->own_slots[at] != NONE) {
            Outlook *own = &slots[stretches->own_slots[at]];
            own->undisturbed = now->undisturbed;
            hold(pool, &own->row, now->row);
        }
    }
    return true;
}

/* Sets curve[j] to the fewest coins with budget j, for j below `lanes`.
 * `wins` is NULL, or comes zeroed. */
bool fill_rows(const Stretches *stretches, size_t lanes, int64_t *curve, uint64_t *wins) {
    Pool pool = {.lanes = lanes};
    Outlook *slots = allocate((size_t)stretches->slots, sizeof *slots), now = {0, NULL};
    Row *the_end = new_row(&pool);
    bool ok = slots && the_end;
    if (ok) {
        hold(&pool, &now.row, the_end);
        for (int32_t slot = 0; slot < stretches->slots; slot++)
            hold(&pool, &slots[slot].row, the_end);
        ok = work_back(stretches, &pool, slots, &now, wins);
    }
    for (size_t lane = 0; ok && lane < lanes; lane++)
        curve[lane] = now.undisturbed - now.row->saved[lane];
    for (Slab *previous; pool.slab; pool.slab = previous) {
        previous = pool.slab->previous;
        free(pool.slab);
    }
    free(slots);
    return ok;
}
