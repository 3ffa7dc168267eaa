#include "study/report/used_rows.h"

CellsNeeded cells_needed_by(const char *test) {
    if (text_equal(test, "anova") || text_equal(test, "art"))
        return NEEDS_WITHIN_CELLS;
    if (text_equal(test, "friedman") || text_equal(test, "wilcoxon"))
        return NEEDS_EVERY_GROUP;
    return text_equal(test, "t") ? NEEDS_BOTH_OF_A_PAIR : NEEDS_NO_CELLS;
}

static Term factors_within(const ModelSample *sample, Term factors, size_t ids, Arena *arena) {
    Term within = 0;
    for (size_t v = 0; v < sample->formula->variable_count; v++) {
        Term factor = factors & (Term)1 << v;
        if (factor &&
            sample_grouping(sample, sample->formula->by | factor, arena).names.count > ids)
            within |= factor;
    }
    return within;
}

/* Which ids have which cells, in one part of the rows. */
typedef struct {
    size_t width;
    bool *has;    /* id by id */
    bool *occurs; /* for each cell */
    bool *paired; /* for each two cells, whether any id has both */
} CellsOfIds;

static bool is_used(const CellsOfIds *cells, CellsNeeded needed, size_t id, size_t cell) {
    bool has_all = true;
    bool in_a_pair = false;
    for (size_t other = 0; other < cells->width; other++) {
        if (other == cell || !cells->occurs[other])
            continue;
        bool has = cells->has[id * cells->width + other];
        has_all = has_all && has;
        in_a_pair = in_a_pair || has || !cells->paired[cell * cells->width + other];
    }
    if (needed == NEEDS_WITHIN_CELLS)
        return has_all;
    return in_a_pair && (has_all || needed == NEEDS_BOTH_OF_A_PAIR);
}

const bool *used_rows_of(const ModelSample *sample, CellsNeeded needed, Term factors,
                         Grouping parts, Arena *arena) {
    bool *used = ARENA_NEW(arena, bool, sample->count);
    for (size_t row = 0; row < sample->count; row++)
        used[row] = true;
    if (needed == NEEDS_NO_CELLS || !sample->formula->by)
        return used;
    Grouping ids = sample_grouping(sample, sample->formula->by, arena);
    if (needed == NEEDS_WITHIN_CELLS)
        factors = factors_within(sample, factors, ids.names.count, arena);
    Grouping levels = sample_grouping(sample, factors, arena);
    size_t width = levels.names.count;
    for (size_t part = 0; part < parts.names.count; part++) {
        Arena scratch = {0};
        CellsOfIds cells = {.width = width,
                            .has = arena_alloc(&scratch, ids.names.count * width, sizeof(bool)),
                            .occurs = ARENA_NEW(&scratch, bool, width),
                            .paired = arena_alloc(&scratch, width * width, sizeof(bool))};
        for (size_t row = 0; row < sample->count; row++)
            if (parts.of[row] == part)
                cells.has[ids.of[row] * width + levels.of[row]] = cells.occurs[levels.of[row]] =
                    true;
        for (size_t at = 0; at < ids.names.count * width; at++)
            for (size_t other = 0; cells.has[at] && other < width; other++)
                cells.paired[at % width * width + other] |= cells.has[at - at % width + other];
        for (size_t row = 0; row < sample->count; row++)
            if (parts.of[row] == part)
                used[row] = is_used(&cells, needed, ids.of[row], levels.of[row]);
        arena_clear(&scratch);
    }
    return used;
}
