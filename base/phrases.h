/* The program's own words to participants, which a protocol can replace. */
#pragma once

#include "base/text.h"

typedef struct {
    Names english, own;
} Phrases;

/* `phrases` may be NULL. */
static inline const char *phrases_say(const Phrases *phrases, const char *english) {
    size_t index = phrases && english ? names_find(phrases->english, english) : NOT_FOUND;
    return index == NOT_FOUND ? english : phrases->own.items[index];
}
