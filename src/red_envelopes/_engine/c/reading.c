/* Clean ASCII to numbers, and the search for an envelope that breaks a rule. */
#include "engine.h"

static inline bool is_space(unsigned char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Read up to eight digits in one step, as the bytes of one word. Returns how many. */
static inline size_t leading_digits(const unsigned char *text, uint64_t *value) {
#if defined(__GNUC__) && PY_LITTLE_ENDIAN
    uint64_t word;
    memcpy(&word, text, 8);
    word ^= 0x3030303030303030;
    uint64_t others = ((word + 0x7676767676767676) | word) & 0x8080808080808080;
    size_t digits = others ? (size_t)__builtin_ctzll(others) / 8 : 8;
    if (!digits) return 0;
    word <<= 64 - 8 * digits;
    word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
    word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
    *value = (word * 10000 + (word >> 32)) & 0xffffffff;
    return digits;
#else
    (void)text, (void)value;
    return 0;
#endif
}

/* `count` goes in as the most to read and comes out as the number read.
 * `largest` is at most 10^18, so one more digit cannot wrap before it is noticed. */
bool read_numbers(const unsigned char *text, size_t size, uint64_t largest, int64_t *numbers,
                  size_t *count, size_t *stop) {
    size_t at = 0, read = 0, most = *count;
    for (;;) {
        while (at < size && is_space(text[at])) at++;
        if (at == size || read == most) break;
        if (interrupted_at(read)) return false;
        uint64_t value = 0;
        size_t end = at + (size - at >= 8 ? leading_digits(text + at, &value) : 0);
        for (; end < size && text[end] >= '0' && text[end] <= '9' && value <= largest; end++)
            value = value * 10 + (uint64_t)(text[end] - '0');
        if (value > largest || (end < size && !is_space(text[end]))) break;
        numbers[read++] = (int64_t)value;
        at = end < size ? end + 1 : end;
    }
    *count = read;
    *stop = at;
    return true;
}

Py_ssize_t first_fault(const Problem *problem, Py_ssize_t count, int64_t most_coins) {
    for (Py_ssize_t position = 0; position < count; position++) {
        const Envelope *each = &problem->envelopes[position];
        if (each->opens < 1 || each->opens > each->closes || each->closes > each->busy_until ||
            each->busy_until > problem->horizon || each->coins < 1 || each->coins > most_coins)
            return position;
        most_coins -= each->coins;
    }
    return NONE;
}
