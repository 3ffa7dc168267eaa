#include "vis/honeycomb/study/tile_map.h"

#include "base/file.h"
#include "vis/honeycomb/study/tile_pictures.h"

#include <math.h>

static size_t tile_of_row(const TileMapDesc *desc, size_t row) {
    Point point = {desc->places.x[row], desc->places.y[row]};
    return hex_tile_at(desc->grid, hex_place(desc->grid, point));
}

/* Finds the row of each tile, or NOT_FOUND, and fills in the tiles' values. */
static bool place_rows(const TileMapDesc *desc, DataTable *tiles, size_t *out_rows, Error *error) {
    bool keeps_context = settings_flag(desc->settings, "context");
    for (size_t tile = 0; tile < tiles->rows; tile++)
        out_rows[tile] = NOT_FOUND;
    for (size_t row = 0; row < desc->places.count; row++) {
        size_t tile = tile_of_row(desc, row);
        if (tile == NOT_FOUND || (isnan(desc->values[row]) && !keeps_context))
            continue;
        if (out_rows[tile] != NOT_FOUND) {
            error_at(error, (Place){desc->table->path, table_line(desc->table, row), 0},
                     "this row falls in the same tile as line %zu",
                     table_line(desc->table, out_rows[tile]));
            return error_hint_about_setting(
                error, "value",
                "set `tile_size` to the distance between neighbours, and `top`; or "
                "remove `value` to count the rows");
        }
        out_rows[tile] = row;
        tiles->columns[0].values[tile] = desc->values[row];
    }
    return true;
}

static bool find_column(const TileMapDesc *desc, const char *setting, size_t *out_column,
                        Error *error) {
    return table_column(desc->table, settings_text(desc->settings, setting), out_column, error) ||
           error_name_setting(error, setting);
}

static bool add_labels(const TileMapDesc *desc, const size_t *rows, DataTable *tiles, Arena *arena,
                       Error *error) {
    size_t column = 0;
    if (!find_column(desc, "label", &column, error))
        return false;
    DataColumn *labels = data_table_add_column(tiles, "label", "Its name", arena);
    names_add(&labels->levels, arena, "");
    for (size_t row = 0; row < desc->places.count; row++) {
        size_t tile = tile_of_row(desc, row);
        if (tile == NOT_FOUND || rows[tile] != row)
            continue;
        labels->values[tile] = (double)labels->levels.count;
        names_add(&labels->levels, arena, text_copy(arena, table_cell(desc->table, row, column)));
    }
    return true;
}

/* The column's levels are the files, each once, in the order of their positions in the asset. */
static bool add_pictures(const TileMapDesc *desc, const size_t *rows, DataTable *tiles,
                         Arena *arena, Dataset *dataset, Error *error) {
    size_t column = 0;
    if (!find_column(desc, "picture", &column, error))
        return false;
    DataColumn *pictures = data_table_add_column(tiles, "picture", "Its picture's file", arena);
    Names *files = &pictures->levels;
    for (size_t tile = 0; tile < tiles->rows; tile++) {
        const char *file =
            rows[tile] == NOT_FOUND ? "" : table_cell(desc->table, rows[tile], column);
        if (*file && names_find(*files, file) == NOT_FOUND)
            names_add(files, arena, text_copy(arena, file));
        pictures->values[tile] = *file ? (double)names_find(*files, file) : NAN;
        if (files->count > HONEYCOMB_MAX_PICTURES) {
            error_in(error, desc->table->path, "the tiles have more than %d different pictures",
                     HONEYCOMB_MAX_PICTURES);
            return error_hint_about_setting(error, "picture", "leave some of the cells empty");
        }
    }
    if (files->count == 0) {
        error_in(error, desc->table->path, "no tile has a file in the column `%s`",
                 settings_text(desc->settings, "picture"));
        return error_hint_about_setting(error, "picture", "name PNG or JPEG files in it");
    }
    Raster packed = tile_pictures_make(files->count, arena);
    for (size_t i = 0; i < files->count; i++)
        if (!tile_pictures_read(
                packed, i,
                path_beside(settings_text(desc->settings, "file"), files->items[i], arena), error))
            return error_name_setting(error, "picture");
    assets_add_raster(&dataset->assets, HONEYCOMB_PICTURES_ASSET, packed, arena);
    return true;
}

static bool add_context_and_note(const TileMapDesc *desc, const size_t *rows, DataTable *tiles,
                                 Arena *arena, Dataset *dataset, Error *error) {
    double *context = settings_flag(desc->settings, "context")
                          ? data_table_add_column(tiles, "context",
                                                  "1 if it is drawn though it has no value", arena)
                                ->values
                          : NULL;
    size_t placed = 0;
    size_t valued = 0;
    for (size_t tile = 0; tile < tiles->rows; tile++) {
        bool has_value = !isnan(tiles->columns[0].values[tile]);
        placed += rows[tile] != NOT_FOUND;
        valued += has_value;
        if (context)
            context[tile] = rows[tile] != NOT_FOUND && !has_value;
    }
    names_add(
        &dataset->notes, arena,
        text_format(arena, "%zu tiles with a value%s; %zu rows skipped", valued,
                    context ? text_format(arena, " and %zu for context", placed - valued) : "",
                    desc->places.count - placed));
    return valued > 0 ||
           error_in(error, desc->table->path, "no row has a place on the plot and a value");
}

bool honeycomb_add_tile_map(const TileMapDesc *desc, Arena *arena, Dataset *dataset, Error *error) {
    Arena scratch = {0};
    DataTable *tiles = honeycomb_add_tile_table(desc->grid, &dataset->tables, arena);
    size_t *rows = ARENA_NEW(&scratch, size_t, tiles->rows);
    bool ok =
        place_rows(desc, tiles, rows, error) &&
        (!*settings_text(desc->settings, "label") || add_labels(desc, rows, tiles, arena, error)) &&
        add_context_and_note(desc, rows, tiles, arena, dataset, error) &&
        (!*settings_text(desc->settings, "picture") ||
         add_pictures(desc, rows, tiles, arena, dataset, error));
    arena_clear(&scratch);
    return ok;
}
