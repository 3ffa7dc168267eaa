/* What Unicode's algorithms say about a text: its composed characters and their clusters (from
 * utf8proc), where a line may break (libunibreak), and the order in which characters of both
 * directions are shown (FriBidi). Each line break of the text starts a paragraph. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

enum { SOFT_HYPHEN = 0xAD };

typedef struct {
    bool starts_cluster;   /* a cluster is a letter with its accents, and is never split */
    bool may_start_line;   /* a line may break before it */
    bool right_to_left;    /* the direction in which it is written */
    bool in_right_to_left; /* the direction of its paragraph */
} CharacterTraits;

/* Both arrays have one more entry, for the end of the text. Every line break is '\n'. */
typedef struct {
    uint32_t *characters;
    CharacterTraits *traits;
    size_t count;
    struct AnalysisMemory *memory;
} AnalysedText;

/* An empty text, with room for any that participants read. */
AnalysedText analysed_text_make(Arena *arena);

/* Replaces the text. This allocates only for a very long text, and in FriBidi for a paragraph that
 * mixes directions, unless a recent one mixed them in the same way. */
void analysed_text_set(AnalysedText *text, const char *utf8, Arena *arena);

/* Keeps at most `count` characters of whole clusters, without spaces at their end, and adds an
 * ellipsis. `count` must be less than the text's. */
void analysed_text_cut_short(AnalysedText *text, size_t count, Arena *arena);

/* The end of the characters from `start` that can be shaped together: they have one direction, and
 * no line can break among them. A blank is a run by itself. */
size_t analysed_text_run_end(const AnalysedText *text, size_t start);

/* The indices of a line's characters from left to right. They last until the next call. */
const int *analysed_text_line_order(AnalysedText *text, size_t start, size_t end);

/* A space, a no-break space, a soft hyphen or a line break. Fonts are not asked for these. */
bool character_is_blank(uint32_t character);
