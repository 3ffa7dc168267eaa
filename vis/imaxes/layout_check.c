#include "vis/imaxes/layout_check.h"

#include "vis/imaxes/layout.h"
#include "vis/imaxes/layout_entry.h"
#include "vis/imaxes/links.h"

#include <assert.h>

static bool check_entry(const ImaxesLayoutEntry *entry, const DataTable *table, Error *error) {
    size_t column = 0;
    if (imaxes_layout_entry_position(entry, table->count) != NOT_FOUND)
        return true;
    if (!column_find(table, entry->column, "layout", &column, error))
        return false;
    Range extent = column_extent(&table->columns[column], table->rows);
    for (const double *pair = entry->bounds; pair < entry->bounds + HANDLE_COUNT; pair += 2) {
        if (pair[0] > extent.high + 0.5 || pair[1] < extent.low - 0.5) {
            error_set(error, "in `layout`, %g to %g misses all of `%s`, which runs from %g to %g",
                      pair[0], pair[1], entry->column, extent.low, extent.high);
            return error_name_setting(error, "layout");
        }
    }
    return true;
}

bool imaxes_layout_check(const Settings *settings, const DataTable *table, Error *error) {
    if (imaxes_layout_axis_m(settings, 1) < IMAXES_SHORTEST_AXIS_M) {
        error_set(error, "`axis_m` must be 0 or at least %g, not %s",
                  (double)IMAXES_SHORTEST_AXIS_M, settings_text(settings, "axis_m"));
        return error_hint_about_setting(error, "axis_m",
                                        "leave it out for a length that suits the layout");
    }
    if (imaxes_layout_preset_columns(settings) > 0)
        return true;
    Arena scratch = {0};
    Names texts = settings_list(settings, "layout", &scratch);
    bool ok = texts.count <= MAX_AXES;
    if (!ok) {
        error_set(error, "`layout` has %zu axes, and the most is %d", texts.count, MAX_AXES);
        error_name_setting(error, "layout");
    }
    for (size_t i = 0; i < texts.count && ok; i++) {
        ImaxesLayoutEntry entry;
        ok = imaxes_layout_entry_read(texts.items[i], &scratch, &entry, error) &&
             (!table || check_entry(&entry, table, error));
    }
    arena_clear(&scratch);
    return ok;
}

static bool check_plots(const AxisSegment *segments, AxisSet present, GrammarTolerances tolerances,
                        Arena *arena, Error *error) {
    ImaxesPlots *plots = ARENA_NEW(arena, ImaxesPlots, 1);
    AxisRelations relations =
        imaxes_grammar_relate(segments, present, tolerances, &(AxisRelations){0});
    plots->symbols = imaxes_grammar_reduce(&relations, present);
    imaxes_plots_find_facets(plots, segments, present);
    imaxes_links_find(plots, segments, tolerances, (ShelfSweep){0});
    if (plots->exceeded == LIMIT_NONE)
        return true;
    error_set(error,
              "the axes of `layout` form more than %zu %s, which is the most that can be shown",
              imaxes_limit_size(plots->exceeded), imaxes_limit_name(plots->exceeded));
    return error_hint_about_setting(error, "layout",
                                    "use fewer axes, or move apart the plots that overlap");
}

static bool check_list_shown(const Settings *settings, const Stimulus *stimulus, Arena *arena,
                             Error *error) {
    size_t shown_count = shown_columns_of(stimulus).count;
    float axis_m = imaxes_layout_axis_m(settings, shown_count);
    Names texts = settings_list(settings, "layout", arena);
    assert(texts.count <= MAX_AXES);
    AxisSegment segments[MAX_AXES] = {0};
    AxisSet present = 0;
    for (size_t i = 0; i < texts.count; i++) {
        ImaxesLayoutEntry entry;
        if (!imaxes_layout_entry_read(texts.items[i], arena, &entry, error))
            return false;
        if (column_named(stimulus_table(stimulus, "table"), entry.column) == NOT_FOUND &&
            imaxes_layout_entry_position(&entry, shown_count) == NOT_FOUND) {
            error_set(error, "`layout` has `%s`, but a trial shows only %zu columns", entry.column,
                      shown_count);
            return error_hint_about_setting(error, "layout",
                                            "remove that axis, or raise the task's `columns`");
        }
        segments[i] =
            (AxisSegment){.start = entry.start, .end = along(entry.start, entry.direction, axis_m)};
        present |= axis_bit(i);
    }
    return check_plots(segments, present, imaxes_layout_tolerances(settings, axis_m), arena, error);
}

bool imaxes_layout_check_shown(const Settings *settings, const Stimulus *stimulus, Error *error) {
    size_t room = imaxes_layout_preset_columns(settings);
    if (room == 0) {
        Arena scratch = {0};
        bool ok = check_list_shown(settings, stimulus, &scratch, error);
        arena_clear(&scratch);
        return ok;
    }
    size_t shown_count = shown_columns_of(stimulus).count;
    if (shown_count <= room)
        return true;
    error_set(error, "`layout: %s` has room for %zu columns (%d axes), but %zu are to be shown",
              settings_text(settings, "layout"), room, MAX_AXES, shown_count);
    return error_hint_about_setting(
        error, "layout", "choose fewer with `columns`: the task's, or for `explore` the dataset's");
}
