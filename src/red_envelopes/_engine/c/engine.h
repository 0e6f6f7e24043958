/* The accelerator's parts. The files in ../python explain the method.
 * A function that returns bool has set a Python exception when it returns false. */
#ifndef RED_ENVELOPES_ENGINE_H
#define RED_ENVELOPES_ENGINE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

/* Compile a loop for several vector widths; the loader picks the one this processor has. */
#if !defined(VECTORISED) && defined(__x86_64__) && defined(__GLIBC__) && defined(__has_attribute)
#if __has_attribute(target_clones)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#endif
#endif
#ifndef VECTORISED
#define VECTORISED
#endif

typedef struct {
    int64_t opens, closes, busy_until, coins;
} Envelope;

typedef struct {
    int64_t horizon, budget, count;
    Envelope envelopes[];
} Problem;

/* Small stand-ins for large values, in the same order. Both arrays are NULL where the values are
 * small enough to stand for themselves. */
typedef struct {
    int64_t *values; /* by rank */
    int32_t *ranks;  /* by position in the list that was ranked */
    int32_t count;
} Ranking;

/* A place is the rank of a moment; the last is that of n + 1. Each envelope has three. */
enum { OPENING, CLOSED, LANDING };

/* An appeal is the rank of an envelope's coins above the place of its landing: Bob picks the
 * greatest. 0 means that nothing is open. There are at most 4 k + 2 places. */
enum { PLACE_BITS = 26, PLACE_MASK = (1 << PLACE_BITS) - 1, NONE = -1 };

/* Rows wait for their readers in numbered slots, which are reused. */
typedef struct {
    const Problem *problem;
    Ranking moments, coins;
    int32_t count, slots;
    int64_t open_moments;
    /* One entry a stretch: */
    int64_t *choices;   /* an appeal, with the landing's slot for its place */
    int32_t *own_slots; /* where earlier stretches look for this one's row, or NONE */
    int32_t *starts, *lengths;
} Stretches;

typedef struct {
    int64_t time, envelope, coins, busy_until;
} Pickup;

/* The arrays have room for `lanes` values, `lanes` moments, and a pickup a stretch. */
typedef struct {
    int64_t *curve, *disturbances;
    Pickup *pickups;
    size_t disturbance_count, pickup_count;
} Plan;

bool read_numbers(const unsigned char *text, size_t size, uint64_t largest, int64_t *numbers,
                  size_t *count, size_t *stop);
Py_ssize_t first_fault(const Problem *problem, Py_ssize_t count, int64_t most_coins);
bool rank_moments(const Problem *problem, Ranking *moments);
bool rank_coins(const Problem *problem, Ranking *coins);
bool choose(const Stretches *stretches, int64_t *appeals, int32_t *scratch);
bool cut_stretches(const Problem *problem, Stretches *stretches);
void free_stretches(Stretches *stretches);
bool fill_rows(const Stretches *stretches, size_t lanes, int64_t *curve, uint64_t *wins);
bool best_plan(const Stretches *stretches, size_t lanes, Plan *plan);
bool best_offers(const Problem *problem, const int64_t *moments, size_t count, int64_t *pairs);

/* `wins` has this many words a stretch: a bit for each budget at which disturbing wins or ties. */
static inline size_t words_for(size_t lanes) { return (lanes + 63) / 64; }

static inline int64_t value_of(const Ranking *ranking, int64_t rank) {
    return ranking->values ? ranking->values[rank] : rank;
}

static inline int64_t event_moment(const Envelope *envelope, int event) {
    return event == OPENING  ? envelope->opens
           : event == CLOSED ? envelope->closes + 1
                             : envelope->busy_until + 1;
}

static inline int32_t place_of(const Stretches *stretches, int32_t envelope, int event) {
    const int32_t *ranks = stretches->moments.ranks;
    return ranks ? ranks[3 * envelope + event]
                 : (int32_t)event_moment(&stretches->problem->envelopes[envelope], event);
}

static inline int64_t appeal_of(const Stretches *stretches, int32_t envelope) {
    const int32_t *ranks = stretches->coins.ranks;
    int64_t coins = ranks ? ranks[envelope] : stretches->problem->envelopes[envelope].coins;
    return coins << PLACE_BITS | place_of(stretches, envelope, LANDING);
}

/* Zeroed memory, or NULL with MemoryError set. Pages cost nothing until they are touched. */
static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) PyErr_NoMemory();
    return memory;
}

/* Page faults can cost more than the work, so large blocks ask for huge pages. Allocate
 * `slack_for` more bytes, which are never touched, and skip as many as `use_huge_pages` says. */
enum { HUGE_PAGE = 2 << 20 };

static inline size_t slack_for(size_t size) { return size >= HUGE_PAGE ? 2 * HUGE_PAGE : 0; }

static inline size_t use_huge_pages(char *block, size_t size) {
    size_t skip = slack_for(size) ? -(uintptr_t)block % HUGE_PAGE : 0;
#ifdef MADV_HUGEPAGE
    if (slack_for(size)) madvise(block + skip, size + HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return skip;
}

static inline bool interrupted(void) { return PyErr_CheckSignals() < 0; }

/* For loops with cheap steps: look for Ctrl-C now and then. */
static inline bool interrupted_at(size_t step) { return step % 65536 == 0 && interrupted(); }

#endif
