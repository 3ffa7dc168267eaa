#include "vis/honeycomb/study/points_source.h"

#include "data/tables/numbers.h"
#include "data/tables/table_reader.h"
#include "technique/table_settings.h"
#include "vis/honeycomb/study/plateau_points.h"
#include "vis/honeycomb/study/smooth_points.h"
#include "vis/honeycomb/study/tile_map.h"

#include <math.h>

#define UNLIMITED_RANGE "-1e300-1e300"

/* A plot that is more elongated than this is refused, since its axes probably differ in unit. */
enum { MAX_ASPECT_RATIO = 8 };

/* With a wider kernel, the neighbours' counts outweigh where a tile's own points lie. */
static const double max_planned_kernel = 0.5;

static const SettingSpec specs[] = {
    {.name = "file", .type = SETTING_PATH, .fallback = ""},
    {.name = "x", .type = SETTING_WORD, .fallback = "x"},
    {.name = "y", .type = SETTING_WORD, .fallback = "y"},
    {.name = "value", .type = SETTING_WORD, .fallback = ""},
    {.name = "label", .type = SETTING_WORD, .fallback = ""},
    {.name = "picture", .type = SETTING_WORD, .fallback = ""},
    {.name = "context", .type = SETTING_FLAG, .fallback = "false"},
    TABLE_SETTINGS(""),
    {.name = "generate", .type = SETTING_WHOLE, .fallback = "0", .limits = {0, 200000}},
    {.name = "pattern",
     .type = SETTING_CHOICE,
     .fallback = "plateaus",
     .choices = "plateaus smooth"},
    {.name = "x_range",
     .type = SETTING_RANGE,
     .fallback = UNLIMITED_RANGE,
     .limits = {-1e300, 1e300}},
    {.name = "y_range",
     .type = SETTING_RANGE,
     .fallback = UNLIMITED_RANGE,
     .limits = {-1e300, 1e300}},
    {.name = "x_title", .type = SETTING_TEXT, .fallback = ""},
    {.name = "y_title", .type = SETTING_TEXT, .fallback = ""},
    {.name = "stretch", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "tiles_across", .type = SETTING_NUMBER, .fallback = "24", .limits = {2, 180}},
    {.name = "tile_size", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 1e300}},
    {.name = "top", .type = SETTING_CHOICE, .fallback = "corner", .choices = "corner side"},
    {.name = "kernel", .type = SETTING_NUMBER, .fallback = "0.5", .limits = {0.1, 10}},
    {0},
};

static bool check(const Settings *settings, Error *error) {
    bool has_file = *settings_text(settings, "file");
    if (has_file == (settings_number(settings, "generate") > 0)) {
        error_set(error, "points come either from `file` or from `generate`");
        return error_hint_about_setting(error, "generate",
                                        "for example, `file: points.csv` or `generate: 12000`");
    }
    static const char *const map_settings[] = {"label", "picture", "context"};
    for (size_t i = 0; i < COUNT_OF(map_settings); i++) {
        const char *name = map_settings[i];
        bool used = text_equal(name, "context") ? settings_flag(settings, name)
                                                : *settings_text(settings, name) != '\0';
        if (used && !(has_file && *settings_text(settings, "value"))) {
            error_set(error, "`%s` is for a map of tiles, so it needs `file` and `value`", name);
            return error_hint_about_setting(error, name, "add them, or remove this setting");
        }
    }
    return true;
}

static void apply_range(const Settings *settings, const char *name, double *low, double *high,
                        HoneycombPlot *plot) {
    Range range = settings_range(settings, name);
    if (range.low == -1e300)
        return;
    *low = range.low;
    *high = range.high;
    plot->cropped = true;
}

static bool choose_grid(const Settings *settings, HoneycombPlot *plot, Error *error) {
    Bounds *bounds = &plot->bounds;
    apply_range(settings, "x_range", &bounds->low.x, &bounds->high.x, plot);
    apply_range(settings, "y_range", &bounds->low.y, &bounds->high.y, plot);
    Point span = {bounds->high.x - bounds->low.x, bounds->high.y - bounds->low.y};
    double size = settings_number(settings, "tile_size");
    if (size == 0 && (span.x == 0 || span.y == 0)) {
        error_set(error, "all the points have the same %s",
                  span.x == 0 && span.y == 0 ? "place"
                  : span.x == 0              ? "x"
                                             : "y");
        return error_hint_about_setting(error, "file", "choose other columns, or set `tile_size`");
    }
    bool stretched = settings_flag(settings, "stretch") && span.x > 0 && span.y > 0;
    if (size == 0 && !stretched && fmax(span.x / span.y, span.y / span.x) > MAX_ASPECT_RATIO) {
        error_set(error, "x spans %g and y spans %g, so the plot would be a thin strip", span.x,
                  span.y);
        return error_hint_about_setting(error, "file",
                                        "if they have different units, set `stretch: true`");
    }
    plot->grid =
        (HexGrid){.size = size > 0 ? size : span.x / settings_number(settings, "tiles_across"),
                  .stretch = stretched ? 0.75 * span.x / span.y : 1,
                  .flat_top = settings_number(settings, "top") > 0};
    plot->kernel = settings_number(settings, "kernel");
    if (hex_cover(&plot->grid, *bounds, HONEYCOMB_MAX_TILES))
        return true;
    error_set(error, "tiles of %g would number more than %d on a plot of %g by %g", plot->grid.size,
              HONEYCOMB_MAX_TILES, span.x, span.y);
    return error_hint_about_setting(error, size > 0 ? "tile_size" : "tiles_across",
                                    "use larger tiles, or narrow `x_range` and `y_range`");
}

static bool read_column(const Settings *settings, const TextTable *table, const char *setting,
                        double *out_values, Error *error) {
    size_t column = 0;
    return (table_column(table, settings_text(settings, setting), &column, error) &&
            table_numbers(table, column, out_values, error)) ||
           error_name_setting(error, setting);
}

static bool place_values(const Settings *settings, const TextTable *table,
                         const HoneycombPlot *plot, Points points, Arena *scratch, Arena *arena,
                         Dataset *dataset, Error *error) {
    double *values = ARENA_NEW(scratch, double, points.count);
    TileMapDesc desc = {.settings = settings,
                        .table = table,
                        .grid = &plot->grid,
                        .places = points,
                        .values = values};
    return read_column(settings, table, "value", values, error) &&
           honeycomb_add_tile_map(&desc, arena, dataset, error);
}

static bool count_points(const HoneycombPlot *plot, Points points, Arena *scratch, Arena *arena,
                         Dataset *dataset, Error *error) {
    Density density = density_estimate(&plot->grid, points, plot->kernel, scratch);
    size_t inside = honeycomb_bin_points(plot, points, &density, &dataset->tables, arena);
    size_t missing = 0;
    for (size_t i = 0; i < points.count; i++)
        missing += isnan(points.x[i] + points.y[i]) != 0;
    names_add(
        &dataset->notes, arena,
        text_format(
            arena,
            "%zu points in tiles of %g; skipped %zu with a missing value and %zu beyond the ranges",
            inside, plot->grid.size, missing, points.count - inside - missing));
    if (inside > 0)
        return true;
    Bounds all = points_bounds(points);
    error_set(error, "no point lies within the ranges: x runs from %g to %g, and y from %g to %g",
              all.low.x, all.high.x, all.low.y, all.high.y);
    return error_hint_about_setting(error, "x_range", "widen `x_range` and `y_range`");
}

static bool read_file(const Settings *settings, HoneycombPlot *plot, Arena *scratch, Arena *arena,
                      Dataset *dataset, Error *error) {
    const char *known[] = {settings_text(settings, "x"), settings_text(settings, "y")};
    TableDesc desc = table_settings_desc(settings, "file", scratch);
    desc.known_columns = NAMES_OF(known);
    desc.notes = (TableNotes){.lines = &dataset->notes, .arena = arena};
    TextTable table;
    if (!table_read(&desc, scratch, &table, error) || !table_lacks_totals(&table, error))
        return error_name_setting(error, "file");
    bool counts = !*plot->value_name;
    double *x = NULL;
    double *y = NULL;
    honeycomb_add_point_table(table.row_count, counts ? &dataset->tables : &(DataTables){0}, arena,
                              &x, &y);
    if (!read_column(settings, &table, "x", x, error) ||
        !read_column(settings, &table, "y", y, error))
        return false;
    Points points = {.x = x, .y = y, .count = table.row_count};
    plot->bounds = points_bounds(points);
    if (plot->bounds.low.x > plot->bounds.high.x) {
        error_in(error, table.path, "none of the %zu rows has both `%s` and `%s`", table.row_count,
                 settings_text(settings, "x"), settings_text(settings, "y"));
        return error_hint_about_setting(error, "file", "a plot needs at least one point");
    }
    return choose_grid(settings, plot, error) &&
           (counts ? count_points(plot, points, scratch, arena, dataset, error)
                   : place_values(settings, &table, plot, points, scratch, arena, dataset, error));
}

static void generate(const Settings *settings, HoneycombPlot *plot, Arena *scratch, Arena *arena,
                     Dataset *dataset) {
    size_t count = (size_t)settings_number(settings, "generate");
    gsl_rng *random = random_stream(scratch, 0, STREAM_STIMULUS, 0, 0);
    plot->smooth = text_equal(settings_text(settings, "pattern"), "smooth");
    bool plateaus = honeycomb_has_plateaus(plot, count);
    if (plateaus)
        honeycomb_generate_plateau_points(plot, count, NULL, NULL, random, &dataset->tables, arena);
    else
        honeycomb_generate_smooth_points(plot, count, random, &dataset->tables, arena);
    names_add(&dataset->notes, arena,
              text_format(arena, "%zu fresh points for each trial, in tiles of %g", count,
                          plot->grid.size));
    if (!plateaus && !plot->smooth)
        names_add(&dataset->notes, arena,
                  "that is too few for plateaus, so colours can give slopes away; generate more");
    else if (plateaus && plot->kernel > max_planned_kernel)
        names_add(&dataset->notes, arena,
                  text_format(arena, "with a kernel above %g, colours can give slopes away",
                              max_planned_kernel));
}

static bool load(const Settings *settings, Arena *arena, Dataset *dataset, Error *error) {
    Arena scratch = {0};
    size_t count = (size_t)settings_number(settings, "generate");
    HoneycombPlot plot = {
        .bounds = {{0, 0}, {100, 62}},
        .cropped = count > 0,
        .x_name = settings_text(settings, *settings_text(settings, "x_title") ? "x_title" : "x"),
        .y_name = settings_text(settings, *settings_text(settings, "y_title") ? "y_title" : "y"),
        .value_name = count > 0 ? "" : settings_text(settings, "value")};
    dataset->generated = count > 0;
    bool ok = count > 0 ? choose_grid(settings, &plot, error)
                        : read_file(settings, &plot, &scratch, arena, dataset, error);
    if (ok && count > 0)
        generate(settings, &plot, &scratch, arena, dataset);
    if (ok)
        honeycomb_add_plot_table(&plot, &dataset->tables, arena);
    arena_clear(&scratch);
    return ok;
}

const Source points_source = {.schema = {.name = "points", .specs = {specs}, .check = check},
                              .load = load};
