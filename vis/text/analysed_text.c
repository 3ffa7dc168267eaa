#include "vis/text/analysed_text.h"

#include "base/utf8.h"

#include <assert.h>
#include <fribidi.h>
#include <linebreak.h>
#include <string.h>
#include <utf8proc.h>

enum { NO_BREAK_SPACE = 0xA0, HORIZONTAL_ELLIPSIS = 0x2026 };
enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };
enum { RESERVED_BYTES = 4096, REMEMBERED_PARAGRAPHS = 128, RESERVED_LEVELS = 256 };

/* FriBidi allocates whenever it finds a paragraph's levels, and a panel is laid out again at each
 * step of its slider. So the results are kept, by the paragraph's sequence of directional types. */
typedef struct {
    uint64_t key, last_used;
    FriBidiParType direction;
    FriBidiLevel *levels;
} RememberedLevels;

typedef struct AnalysisMemory {
    FriBidiCharType *types;
    FriBidiBracketType *brackets;
    FriBidiLevel *levels;
    FriBidiStrIndex *order;
    char *breaks;
    RememberedLevels remembered[REMEMBERED_PARAGRAPHS];
    uint64_t clock;
} AnalysisMemory;

#define RESERVE(arena, items, count) ((items) = arena_reserve(arena, items, count, sizeof *(items)))

static void reserve(AnalysedText *text, size_t count, Arena *arena) {
    RESERVE(arena, text->characters, count + 1);
    RESERVE(arena, text->traits, count + 1);
    RESERVE(arena, text->memory->types, count + 1);
    RESERVE(arena, text->memory->brackets, count + 1);
    RESERVE(arena, text->memory->levels, count + 1);
    RESERVE(arena, text->memory->order, count + 1);
    RESERVE(arena, text->memory->breaks, count + 1);
}

AnalysedText analysed_text_make(Arena *arena) {
    init_linebreak();
    AnalysedText text = {.memory = ARENA_NEW(arena, AnalysisMemory, 1)};
    reserve(&text, RESERVED_BYTES, arena);
    for (size_t i = 0; i < REMEMBERED_PARAGRAPHS; i++)
        RESERVE(arena, text.memory->remembered[i].levels, RESERVED_LEVELS);
    analysed_text_set(&text, "", arena);
    return text;
}

static const RememberedLevels *mixed_levels(AnalysedText *text, size_t start, size_t count,
                                            FriBidiParType direction, Arena *arena) {
    AnalysisMemory *memory = text->memory;
    const FriBidiCharType *types = memory->types + start;
    fribidi_get_bracket_types(text->characters + start, (FriBidiStrIndex)count, types,
                              memory->brackets);
    uint64_t key = (uint64_t)count << 32 | direction;
    for (size_t i = 0; i < count; i++) {
        key *= 0x9E3779B97F4A7C15U;
        key ^= key >> 32 ^ ((uint64_t)memory->brackets[i] << 32 | types[i]);
    }
    RememberedLevels *entry = memory->remembered;
    for (size_t i = 1; i < REMEMBERED_PARAGRAPHS && entry->key != key; i++)
        if (memory->remembered[i].key == key || memory->remembered[i].last_used < entry->last_used)
            entry = &memory->remembered[i];
    entry->last_used = ++memory->clock;
    if (entry->key == key)
        return entry;
    entry->key = key;
    entry->direction = direction;
    RESERVE(arena, entry->levels, count);
    FriBidiLevel level_count = fribidi_get_par_embedding_levels_ex(
        types, memory->brackets, (FriBidiStrIndex)count, &entry->direction, entry->levels);
    assert(level_count > 0); /* it fails only when memory has run out */
    return entry;
}

/* Returns true for a right-to-left paragraph. One with no letters, such as a line of numbers, takes
 * the direction of the paragraph before it. */
static bool find_levels(AnalysedText *text, size_t start, size_t count, bool after_right_to_left,
                        Arena *arena) {
    AnalysisMemory *memory = text->memory;
    fribidi_get_bidi_types(text->characters + start, (FriBidiStrIndex)count, memory->types + start);
    bool any_left_to_right = false;
    FriBidiCharType seen = 0;
    for (size_t i = start; i < start + count; i++) {
        seen |= memory->types[i];
        any_left_to_right |= memory->types[i] == FRIBIDI_TYPE_LTR;
    }
    bool embeds = seen & (FRIBIDI_MASK_EXPLICIT | FRIBIDI_MASK_ISOLATE);
    bool all_left_to_right = (!after_right_to_left || any_left_to_right) &&
                             !(seen & (FRIBIDI_MASK_RTL | FRIBIDI_MASK_ARABIC));
    bool all_right_to_left = !any_left_to_right && !(seen & FRIBIDI_MASK_NUMBER);
    if (!embeds && (all_left_to_right || all_right_to_left)) {
        memset(memory->levels + start, !all_left_to_right, count);
        return !all_left_to_right;
    }
    const RememberedLevels *found = mixed_levels(
        text, start, count, after_right_to_left ? FRIBIDI_PAR_WRTL : FRIBIDI_PAR_WLTR, arena);
    memcpy(memory->levels + start, found->levels, count);
    return FRIBIDI_IS_RTL(found->direction);
}

static void find_traits(AnalysedText *text, size_t start, size_t end, bool in_right_to_left) {
    const uint32_t *characters = text->characters;
    char *breaks = text->memory->breaks;
    if (end > start)
        set_linebreaks_utf32(characters + start, end - start, NULL, breaks + start);
    utf8proc_int32_t state = 0;
    for (size_t i = start; i <= end; i++) {
        bool inside = i > start && i < end;
        bool starts_cluster =
            !inside || utf8proc_grapheme_break_stateful((utf8proc_int32_t)characters[i - 1],
                                                        (utf8proc_int32_t)characters[i], &state);
        text->traits[i] = (CharacterTraits){
            .starts_cluster = starts_cluster,
            .may_start_line = !inside || (starts_cluster && breaks[i - 1] == LINEBREAK_ALLOWBREAK),
            .right_to_left = i < end && FRIBIDI_LEVEL_IS_RTL(text->memory->levels[i]),
            .in_right_to_left = in_right_to_left};
    }
}

static void analyse(AnalysedText *text, Arena *arena) {
    text->characters[text->count] = '\n';
    bool right_to_left = false;
    for (size_t start = 0, end = 0; start <= text->count; start = ++end) {
        while (text->characters[end] != '\n')
            end++;
        right_to_left = find_levels(text, start, end - start, right_to_left, arena);
        find_traits(text, start, end, right_to_left);
    }
}

void analysed_text_set(AnalysedText *text, const char *utf8, Arena *arena) {
    reserve(text, strlen(utf8), arena);
    utf8proc_ssize_t count = 0;
    for (uint32_t c = utf8_next(&utf8); c; c = utf8_next(&utf8))
        text->characters[count++] = c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR ? '\n' : c;
    /* This also makes tabs into spaces, and drops other control characters. It does not decompose
     * first, which would replace the variants of kanji that some names are written with. */
    count = utf8proc_normalize_utf32((utf8proc_int32_t *)text->characters, count,
                                     UTF8PROC_COMPOSE | UTF8PROC_STABLE | UTF8PROC_NLF2LF |
                                         UTF8PROC_STRIPCC);
    assert(count >= 0);
    text->count = (size_t)count;
    analyse(text, arena);
}

void analysed_text_cut_short(AnalysedText *text, size_t count, Arena *arena) {
    assert(count < text->count);
    while (count > 0 &&
           (!text->traits[count].starts_cluster || character_is_blank(text->characters[count - 1])))
        count--;
    text->characters[count] = HORIZONTAL_ELLIPSIS;
    text->count = count + 1;
    analyse(text, arena);
}

bool character_is_blank(uint32_t character) {
    return character == ' ' || character == NO_BREAK_SPACE || character == SOFT_HYPHEN ||
           character == '\n';
}

size_t analysed_text_run_end(const AnalysedText *text, size_t start) {
    assert(start < text->count);
    const FriBidiLevel *levels = text->memory->levels;
    size_t end = start + 1;
    if (character_is_blank(text->characters[start]))
        return end;
    while (!text->traits[end].may_start_line && !character_is_blank(text->characters[end]) &&
           levels[end] == levels[start])
        end++;
    return end;
}

const int *analysed_text_line_order(AnalysedText *text, size_t start, size_t end) {
    assert(start <= end && end <= text->count);
    AnalysisMemory *memory = text->memory;
    for (size_t i = start; i < end; i++)
        memory->order[i] = (FriBidiStrIndex)i;
    /* A soft hyphen that ends a line is seen, so it must stay with its word as a space would not.
     */
    if (end > start && text->characters[end - 1] == SOFT_HYPHEN)
        memory->types[end - 1] = FRIBIDI_TYPE_ON;
    FriBidiLevel level_count = fribidi_reorder_line(
        0, memory->types, (FriBidiStrIndex)(end - start), (FriBidiStrIndex)start,
        text->traits[start].in_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR, memory->levels,
        NULL, memory->order);
    assert(level_count > 0);
    return memory->order + start;
}
