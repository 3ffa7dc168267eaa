/* The phrases that the program itself shows to participants, and a protocol's translations of them.
 * The English phrase is the key. */
#pragma once

#include "base/text.h"

typedef struct {
    Names english;
    Names translated; /* in the order of `english` */
} Phrases;

/* The translation, or `english` itself if there is none. `phrases` may be NULL. */
static inline const char *phrases_translate(const Phrases *phrases, const char *english) {
    size_t index = phrases && english ? names_find(phrases->english, english) : NOT_FOUND;
    return index == NOT_FOUND ? english : phrases->translated.items[index];
}
