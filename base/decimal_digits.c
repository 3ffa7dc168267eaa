#include "base/decimal_digits.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

__extension__ typedef unsigned __int128 Uint128;

static void write_pair(char *out, uint64_t number) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    memcpy(out, pairs + 2 * number, 2);
}

/* Writes exactly `count` digits that end at `end`, and returns the number's remaining ones. */
static inline uint64_t write_last_digits(char *end, uint64_t number, int count) {
    for (; count >= 6; count -= 6, number /= 1000000) {
        uint32_t six = (uint32_t)(number % 1000000);
        end -= 6;
        write_pair(end, six / 10000);
        write_pair(end + 2, six / 100 % 100);
        write_pair(end + 4, six % 100);
    }
    for (; count >= 2; count -= 2, number /= 100) {
        end -= 2;
        write_pair(end, number % 100);
    }
    if (count == 0)
        return number;
    end[-1] = (char)('0' + number % 10);
    return number / 10;
}

static const uint64_t powers_of_ten[MAX_DECIMALS] = {
    (uint64_t)1e0,  (uint64_t)1e1,  (uint64_t)1e2,  (uint64_t)1e3,  (uint64_t)1e4,
    (uint64_t)1e5,  (uint64_t)1e6,  (uint64_t)1e7,  (uint64_t)1e8,  (uint64_t)1e9,
    (uint64_t)1e10, (uint64_t)1e11, (uint64_t)1e12, (uint64_t)1e13, (uint64_t)1e14,
    (uint64_t)1e15, (uint64_t)1e16, (uint64_t)1e17, (uint64_t)1e18, (uint64_t)1e19};

char *decimal_write_scaled(char *out, int64_t scaled, int decimals, char point) {
    assert(decimals >= 0 && decimals <= MAX_DECIMALS);
    uint64_t rest = scaled < 0 ? 0 - (uint64_t)scaled : (uint64_t)scaled;
    *out = '-';
    out += scaled < 0;
    int whole_digits = 1;
    while (decimals + whole_digits < MAX_DECIMALS && rest >= powers_of_ten[decimals + whole_digits])
        whole_digits++;
    char *end = out + whole_digits;
    if (decimals > 0) {
        *end = point;
        end += 1 + decimals;
        rest = write_last_digits(end, rest, decimals);
    }
    write_last_digits(out + whole_digits, rest, whole_digits);
    return end;
}

/* Rounds `mantissa` / 2^shift to so many decimals, with ties to even. Returns true if that is
 * nearer to this double than to either of its neighbours. */
static bool round_to_decimals(uint64_t mantissa, int shift, int decimals, uint64_t *out_scaled) {
    Uint128 power = (Uint128)powers_of_ten[decimals / 2] * powers_of_ten[decimals - decimals / 2];
    Uint128 exact = mantissa * power;
    Uint128 unit = (Uint128)1 << shift;
    Uint128 below = exact & (unit - 1);
    uint64_t scaled = (uint64_t)(exact >> shift);
    bool up = 2 * below > unit || (2 * below == unit && scaled % 2 == 1);
    *out_scaled = scaled + up;
    /* Below a power of two, doubles are twice as close together. */
    unsigned factor = !up && mantissa == (uint64_t)1 << 52 ? 4 : 2;
    return factor * (up ? unit - below : below) < power;
}

char *decimal_write_exactly(char *out, double number) {
    double size = fabs(number);
    if (!(size >= 1e-4 && size < 1e15))
        return NULL;
    /* The doubles nearest to these fractions are all just above them, so comparing is exact. */
    int exponent = -(size < 1) - (size < 1e-1) - (size < 1e-2) - (size < 1e-3);
    while (size >= 1 && (uint64_t)size >= powers_of_ten[exponent + 1])
        exponent++;
    int binary_exponent = 0;
    uint64_t mantissa = (uint64_t)(frexp(size, &binary_exponent) * 0x1p53);
    uint64_t scaled = 0;
    int decimals = 14 - exponent;
    while (!round_to_decimals(mantissa, 53 - binary_exponent, decimals, &scaled))
        decimals++;
    assert(decimals <= 16 - exponent); /* 17 digits tell all doubles apart */
    for (; decimals > 0 && scaled % 10 == 0; scaled /= 10)
        decimals--;
    return decimal_write_scaled(out, number < 0 ? -(int64_t)scaled : (int64_t)scaled, decimals,
                                '.');
}
