/* The table, a row at a time. A row says how much Alice can save with each budget. Stretches
 * share a row until a disturbance improves it, which keeps most inputs inside the cache. */
#include "engine.h"

enum { LINE = 64, AHEAD = 2, LARGEST_SLAB = 16 * HUGE_PAGE };

typedef struct Row {
    struct Row *next_free;
    size_t holders;
    int64_t saved[];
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

/* Disturbing, compared with taking: it helps some budget if gain + lead > 0. */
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
    size_t row_size = (sizeof(Row) + pool->lanes * sizeof(int64_t) + LINE - 1) / LINE * LINE;
    if (!pool->uncut) {
        size_t rows = 1 + Py_MIN(7 * pool->made, LARGEST_SLAB / row_size), size = rows * row_size;
        Slab *slab = allocate(1, sizeof(Slab) + LINE + size + slack_for(size));
        if (!slab) return NULL;
        slab->previous = pool->slab;
        pool->slab = slab;
        pool->cut = slab->room + use_huge_pages(slab->room, size);
        /* Most loops start at lane 1, so that is the one on a cache line's edge. */
        pool->cut += -(uintptr_t)(pool->cut + sizeof(Row) + sizeof(int64_t)) % LINE;
        pool->uncut = rows;
    }
    row = (Row *)pool->cut;
    pool->cut += row_size;
    pool->uncut--;
    pool->made++;
    return row;
}

/* Make `holder` one more holder of `row`, and let go of what it held. */
static inline void share(Pool *pool, Row **holder, Row *row) {
    Row *old = *holder;
    row->holders++;
    *holder = row;
    if (old && --old->holders == 0) {
        old->next_free = pool->free;
        pool->free = old;
    }
}

static inline void adopt(Pool *pool, Outlook *holder, Outlook outlook) {
    holder->undisturbed = outlook.undisturbed;
    share(pool, &holder->row, outlook.row);
}

static inline void fetch_ends(const Row *row, size_t lanes) {
#ifdef __GNUC__
    __builtin_prefetch(row->saved), __builtin_prefetch(row->saved + lanes - 1);
#endif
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

/* A longer stretch between the same rows cannot lead by more. */
static inline bool is_futile(const Comparison *last, const Row *landing_row, const Row *next_row,
                             size_t length, int64_t gain) {
    return landing_row == last->landing_row && next_row == last->next_row &&
           length >= last->length && gain + last->lead < 0;
}

/* The row of a stretch that Alice may disturb: its landing's own if that helps no budget, or else
 * a new one. NULL if memory ran out. */
static Row *better_row(Pool *pool, Comparison *last, Row *landing_row, Row *next_row, size_t length,
                       int64_t gain, uint64_t *wins) {
    const int64_t *taking = landing_row->saved + length, *waiting = next_row->saved;
    size_t open = pool->lanes - length;
    /* Where most disturbances help, an end lane usually shows it, and saves a pass. */
    int64_t lead = Py_MAX(waiting[0] - taking[0], waiting[open - 1] - taking[open - 1]);
    if (gain + lead <= 0) {
        share(pool, &last->landing_row, landing_row);
        share(pool, &last->next_row, next_row);
        last->length = length;
        last->lead = lead = best_lead(taking, waiting, open);
    }
    if (wins && gain + lead >= 0)
        mark_wins(wins, landing_row->saved, waiting, gain, length, pool->lanes);
    if (gain + lead <= 0) return landing_row;
    Row *row = new_row(pool);
    if (row) {
        memcpy(row->saved, landing_row->saved, length * sizeof *taking);
        merge(row->saved + length, taking, waiting, gain, open);
    }
    return row;
}

static bool work_back(const Stretches *stretches, Pool *pool, Outlook *slots, Outlook *now,
                      uint64_t *wins) {
    size_t lanes = pool->lanes, work = 0;
    Comparison last = {0};
    for (int32_t at = stretches->count - 1; at >= 0; at--) {
        if ((work += lanes) > 1 << 22 && (work = 0, interrupted())) return false;
        int64_t choice = stretches->choices[at];
        if (choice) {
            Outlook best = slots[choice & PLACE_MASK];
            best.undisturbed += value_of(&stretches->coins, choice >> PLACE_BITS);
            int64_t gain = best.undisturbed - now->undisturbed;
            size_t length = (size_t)stretches->lengths[at];
            if (length < lanes && !is_futile(&last, best.row, now->row, length, gain))
                best.row = better_row(pool, &last, best.row, now->row, length, gain,
                                      wins ? wins + (size_t)at * words_for(lanes) : NULL);
            if (!best.row) return false;
            if (!best.row->holders && at >= AHEAD) /* new rows push pending ones out of the cache */
                fetch_ends(slots[stretches->choices[at - AHEAD] & PLACE_MASK].row, lanes);
            adopt(pool, now, best);
        }
        if (stretches->own_slots[at] != NONE) adopt(pool, &slots[stretches->own_slots[at]], *now);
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
        share(&pool, &now.row, the_end);
        for (int32_t slot = 0; slot < stretches->slots; slot++)
            share(&pool, &slots[slot].row, the_end);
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
