#include "vis/imaxes/journal.h"

#include "base/utf8.h"

#include <string.h>

enum { BUCKETS = 1024, LABEL_BYTES = 1024, BLOCK_BYTES = 256 * 1024, ONE_END = 1000 * 1000 };

typedef struct Kept {
    struct Kept *next;
    char text[];
} Kept;

struct Journal {
    Arena *arena;
    const char *axes[MAX_AXES], *bounds[MAX_AXES][HANDLE_COUNT];
    const char *plots[2][MAX_SYMBOLS], *links[MAX_LINKS];
    Kept *buckets[BUCKETS];
    char *block;
    size_t used;
};

typedef struct {
    char chars[LABEL_BYTES];
    size_t length;
} Words;

Journal *journal_create(Arena *arena) {
    static const char *const handles[] = {"filter_low", "filter_high", "scale_low", "scale_high"};
    Journal *journal = ARENA_NEW(arena, Journal, 1);
    journal->arena = arena;
    for (size_t i = 0; i < MAX_AXES; i++) {
        journal->axes[i] = text_format(arena, "axis%zu", i + 1);
        for (Handle handle = 0; handle < HANDLE_COUNT; handle++)
            journal->bounds[i][handle] = text_format(arena, "axis%zu_%s", i + 1, handles[handle]);
    }
    for (size_t i = 0; i < 2 * MAX_SYMBOLS; i++)
        journal->plots[i % 2][i / 2] = text_format(arena, "plot%zud_%zu", 2 + i % 2, i / 2 + 1);
    for (size_t i = 0; i < MAX_LINKS; i++)
        journal->links[i] = text_format(arena, "link%zu", i + 1);
    journal->block = arena_alloc(arena, 1, BLOCK_BYTES);
    return journal;
}

static void words_add(Words *words, const char *text) {
    size_t length = strnlen(text, LABEL_BYTES - 1 - words->length);
    memcpy(words->chars + words->length, text, length);
    words->length += length;
    words->chars[words->length] = '\0';
}

/* The one lasting copy of a label. */
static const char *keep(Journal *journal, Words *words) {
    if (words->length == LABEL_BYTES - 1)
        utf8_drop_broken_end(words->chars);
    uint32_t hash = 0;
    for (const char *c = words->chars; *c; c++)
        hash = 31 * hash + (unsigned char)*c;
    Kept **bucket = &journal->buckets[hash % BUCKETS];
    for (const Kept *kept = *bucket; kept; kept = kept->next)
        if (text_equal(kept->text, words->chars))
            return kept->text;
    size_t size = (2 + words->length / sizeof(Kept)) * sizeof(Kept);
    if (journal->used + size > BLOCK_BYTES) {
        journal->block = arena_alloc(journal->arena, 1, BLOCK_BYTES);
        journal->used = 0;
    }
    Kept *kept = (Kept *)(journal->block + journal->used);
    journal->used += size;
    kept->next = *bucket;
    *bucket = kept;
    return memcpy(kept->text, words->chars, words->length + 1);
}

static const char *name_of(const Workspace *workspace, size_t axis) {
    return workspace->axes[axis].column->attribute->name;
}

/* Columns go in the table's order, so that a plot has one label however it was built. */
static void add_names(Words *words, const Workspace *workspace, AxisSet axes, const char *between) {
    for (const char *joint = ""; axes; joint = between) {
        size_t first = axis_next(axes, 0);
        FOR_AXES(i, axes) {
            first = workspace->axes[i].index < workspace->axes[first].index ? i : first;
        }
        words_add(words, joint);
        words_add(words, name_of(workspace, first));
        axes &= ~axis_bit(first);
    }
}

static const char *keep_sorted(Journal *journal, const Words *parts, size_t count,
                               const char *between) {
    Words all;
    all.length = 0;
    for (size_t rank = 0; rank < count; rank++) {
        for (size_t i = 0; i < count; i++) {
            size_t before = 0;
            for (size_t other = 0; other < count; other++)
                before += strcmp(parts[other].chars, parts[i].chars) < (other < i);
            if (before != rank)
                continue;
            words_add(&all, rank ? between : "");
            words_add(&all, parts[i].chars);
        }
    }
    return keep(journal, &all);
}

static const char *label_of_plot(Journal *journal, const Workspace *workspace, Symbol symbol) {
    Directions ways = symbol_directions(symbol, workspace->sticks);
    Words parts[3] = {0};
    for (size_t i = 0; i < 3; i++)
        add_names(&parts[i], workspace, ways.sets[i], " + ");
    return keep_sorted(journal, parts, symbol.dimensions == 2 ? 2 : 3, " × ");
}

static VisScalar scalar_of_link(Journal *journal, const Workspace *workspace, size_t index) {
    const Facet *ends = workspace->plots.links[index].ends;
    Words parts[2];
    for (size_t i = 0; i < 2; i++) {
        parts[i].length = 0;
        words_add(&parts[i], facet_axes(&ends[i]) ? "" : name_of(workspace, ends[i].axes[0]));
        add_names(&parts[i], workspace, facet_axes(&ends[i]), " × ");
    }
    return (VisScalar){journal->links[index],
                       (double)facet_code(&ends[0]) * ONE_END + facet_code(&ends[1]),
                       keep_sorted(journal, parts, 2, " ↔ ")};
}

void journal_write(Journal *journal, const Workspace *workspace, VisState *out_state) {
    const Plots *plots = &workspace->plots;

    if (workspace->shelf.count > 0)
        vis_state_add_object(out_state, "shelf", workspace->shelf.pose);
    vis_state_add(out_state, (VisScalar){"axes", (double)axis_count(workspace->present), NULL});
    vis_state_add(out_state, (VisScalar){"held", workspace->held, NULL});
    FOR_AXES(i, workspace->present) {
        const Axis *axis = &workspace->axes[i];
        Words name;
        name.length = 0;
        words_add(&name, name_of(workspace, i));
        vis_state_add_object(out_state, journal->axes[i], axis->pose);
        vis_state_add(out_state,
                      (VisScalar){journal->axes[i], (double)axis->index + 1, keep(journal, &name)});
        const char *label = out_state->scalars[out_state->scalar_count - 1].label;
        for (Handle handle = 0; handle < HANDLE_COUNT; handle++)
            if (isfinite(axis->bounds[handle]))
                vis_state_add(out_state,
                              (VisScalar){journal->bounds[i][handle], axis->bounds[handle], label});
    }
    size_t counts[2] = {0};
    for (size_t i = 0; i < plots->symbols.count; i++) {
        Symbol symbol = plots->symbols.items[i];
        size_t solid = symbol.dimensions == 3;
        if (symbol.dimensions > 1)
            vis_state_add(out_state,
                          (VisScalar){journal->plots[solid][counts[solid]++], symbol.axes,
                                      label_of_plot(journal, workspace, symbol)});
    }
    for (size_t i = 0; i < plots->link_count; i++)
        vis_state_add(out_state, scalar_of_link(journal, workspace, i));
}

/* 0 for anything that is not from 0 to `most`. */
static uint64_t whole_number(const VisState *state, const char *name, double most) {
    double value = vis_state_scalar(state, name).value;
    return value >= 0 && value <= most ? (uint64_t)value : 0;
}

static bool decode_facet(const Workspace *workspace, uint64_t code, Facet *out_facet) {
    size_t axes[3];
    size_t count = 0;
    for (; code > 0 && count < 3; code /= 100) {
        size_t axis = code % 100 - 1;
        bool shelved = axis >= MAX_AXES && axis < MAX_AXES + workspace->shelf.count;
        if (!(workspace->present & axis_bit(axis)) && !(shelved && code < 100 && count == 0))
            return false;
        axes[count++] = axis;
    }
    if (count > 0)
        *out_facet = facet_of(workspace->sticks, axes, count);
    return count > 0;
}

static void restore_plots(const Journal *journal, const VisState *state, Workspace *workspace) {
    Plots *plots = &workspace->plots;
    plots->symbols.count = plots->link_count = 0;
    for (size_t dimensions = 3; dimensions >= 2; dimensions--) {
        for (size_t i = 0; plots->symbols.count < MAX_SYMBOLS; i++) {
            uint64_t axes = whole_number(state, journal->plots[dimensions - 2][i], UINT32_MAX);
            if (!(axes & workspace->present))
                break;
            plots->symbols.items[plots->symbols.count++] =
                (Symbol){dimensions, (AxisSet)axes & workspace->present};
        }
    }
    plots_find_facets(plots, workspace->sticks, workspace->present);
    for (; plots->link_count < MAX_LINKS; plots->link_count++) {
        uint64_t code = whole_number(state, journal->links[plots->link_count], 1e12);
        Facet *ends = plots->links[plots->link_count].ends;
        if (!decode_facet(workspace, code / ONE_END, &ends[0]) ||
            !decode_facet(workspace, code % ONE_END, &ends[1]))
            break;
    }
}

void journal_restore(const Journal *journal, const VisState *state, Workspace *workspace) {
    const Pose *shelf = vis_state_object(state, "shelf");
    if (shelf)
        workspace_stock(workspace, *shelf);
    workspace->present = 0;
    for (size_t i = 0; i < MAX_AXES; i++) {
        const Pose *pose = vis_state_object(state, journal->axes[i]);
        uint64_t column = whole_number(state, journal->axes[i], (double)workspace->cells->count);
        if (!pose || column == 0)
            continue;
        workspace->present |= axis_bit(i);
        workspace->axes[i] = axis_of(workspace->cells, column - 1, *pose);
        for (Handle handle = 0; handle < HANDLE_COUNT; handle++)
            axis_bound(&workspace->axes[i], handle,
                       vis_state_scalar(state, journal->bounds[i][handle]).value);
    }
    workspace->held = (AxisSet)whole_number(state, "held", UINT32_MAX) & workspace->present;
    workspace_measure(workspace);
    restore_plots(journal, state, workspace);
}
