#include "base/shorten_text.h"

#include "base/arena.h"

#include <assert.h>
#include <stdio.h>

static bool is_inside_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static void keep_both_ends(char *buffer, size_t size, const char *whole, size_t length) {
    size_t kept = size - sizeof ELLIPSIS;
    size_t head_end = kept / 2;
    size_t tail_start = length - (kept - head_end);
    while (head_end > 0 && is_inside_character(whole[head_end]))
        head_end--;
    while (is_inside_character(whole[tail_start]))
        tail_start++;
    snprintf(buffer, size, "%.*s" ELLIPSIS "%s", (int)head_end, whole, whole + tail_start);
}

bool shorten_format_v(char *buffer, size_t size, const char *format, va_list arguments) {
    assert(size >= 8);
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(buffer, size, format, arguments);
    assert(length >= 0);
    bool fits = (size_t)length < size;
    if (!fits) {
        Arena scratch = {0};
        char *whole = ARENA_NEW(&scratch, char, (size_t)length + 1);
        vsnprintf(whole, (size_t)length + 1, format, again);
        keep_both_ends(buffer, size, whole, (size_t)length);
        arena_clear(&scratch);
    }
    va_end(again);
    return fits;
}

bool shorten_format(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    bool fits = shorten_format_v(buffer, size, format, arguments);
    va_end(arguments);
    return fits;
}
