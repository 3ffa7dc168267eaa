#include "vis/terrain/study/write_tables.h"

#include <assert.h>
#include <math.h>

#define ABOUT_EAST "East of the terrain's middle, in lengths of its longer side"
#define ABOUT_NORTH "North of the terrain's middle, in the same unit"
#define ABOUT_ZONE "A row of the zones"

typedef struct {
    const char *name, *about;
} ColumnHeading;

/* The numbers of a table, gathered row by row. */
typedef struct {
    double *cells;
    size_t count;
} GatheredRows;

#define ADD_ROW(loader, rows, ...)                                                                 \
    add_row(loader, rows, (double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

static void add_row(TerrainLoader *loader, GatheredRows *rows, const double *cells, size_t count) {
    for (size_t i = 0; i < count; i++)
        ARENA_PUSH(&loader->scratch, rows->cells, rows->count, cells[i]);
}

static DataTable *add_table(TerrainLoader *loader, const char *name, const ColumnHeading *headings,
                            size_t columns, GatheredRows rows) {
    assert(rows.count % columns == 0);
    DataTable *table =
        data_tables_add(&loader->dataset->tables, name, rows.count / columns, loader->arena);
    for (size_t column = 0; column < columns; column++) {
        double *values = data_table_add_column(table, headings[column].name, headings[column].about,
                                               loader->arena)
                             ->values;
        for (size_t cell = column; cell < rows.count; cell += columns)
            values[cell / columns] = rows.cells[cell];
    }
    return table;
}

static void add_text_column(TerrainLoader *loader, DataTable *table, const char *name,
                            const char *text) {
    if (text)
        names_add(
            &data_table_add_column(table, name, "As the legend has it", loader->arena)->levels,
            loader->arena, text_copy(loader->arena, text));
}

static void add_overview(TerrainLoader *loader) {
    static const ColumnHeading headings[] = {
        {"width", "From west to east, in lengths of the longer side"},
        {"height", "From south to north, in the same unit"},
        {"side_m", "The longer side, in metres on the ground"},
        {"lowest_m", "The least elevation, in metres"},
        {"highest_m", "The greatest elevation, in metres"},
        {"points", "Of the coloured variable, on the terrain"},
        {"points_outside", "Of the coloured variable, outside the terrain and left out"}};
    GatheredRows rows = {0};
    const TerrainLoadedVariable *coloured = &loader->variables[TERRAIN_COLOURED];
    ADD_ROW(loader, &rows, loader->georeference.size.x, loader->georeference.size.y,
            loader->georeference.side_m, loader->elevation.facts.least,
            loader->elevation.facts.greatest, (double)coloured->used, (double)coloured->outside);
    DataTable *table = add_table(loader, "terrain", headings, COUNT_OF(headings), rows);
    for (size_t i = 0; i < TERRAIN_VARIABLE_COUNT; i++)
        add_text_column(loader, table, terrain_variable_columns[i].label,
                        loader->variables[i].label);
    const char *label = terrain_loader_setting(loader, "lines_label");
    const char *unnamed = terrain_loader_setting(loader, "lines") ? "Lines" : "Streams";
    if (loader->lines.count > 0)
        add_text_column(loader, table, "lines_label", label ? label : unnamed);
}

static void add_variable(TerrainLoader *loader, size_t which, const size_t *first_zones,
                         DataTable *zones) {
    const TerrainVariableColumns *names = &terrain_variable_columns[which];
    double *means =
        data_table_add_column(zones, names->means, "The mean of its points; empty if it has none",
                              loader->arena)
            ->values;
    double *counts =
        data_table_add_column(zones, names->counts, "How many points that is", loader->arena)
            ->values;
    for (size_t level = 0; level < loader->levels; level++) {
        for (size_t i = 0; i < loader->detail_levels[level].areas.count; i++) {
            means[first_zones[level] + i] = loader->variables[which].levels[level].means[i];
            counts[first_zones[level] + i] = loader->variables[which].levels[level].counts[i];
        }
    }
}

static void add_nesting(TerrainLoader *loader, size_t level, const size_t *first_zones,
                        DataTable *zones) {
    const double *x = data_table_values(zones, "x");
    const double *y = data_table_values(zones, "y");
    double *containing =
        data_table_add_column(zones, terrain_containing_columns[level],
                              "The row of the zone of this level that holds x, y", loader->arena)
            ->values;
    for (size_t zone = 0; zone < zones->rows; zone++) {
        size_t found =
            zone >= first_zones[level] && zone < first_zones[level + 1]
                ? zone - first_zones[level]
                : area_index_find(loader->detail_levels[level].index, (Point){x[zone], y[zone]});
        containing[zone] = found == NOT_FOUND ? NAN : (double)(first_zones[level] + found);
    }
}

static void add_zones(TerrainLoader *loader, const size_t *first_zones) {
    static const ColumnHeading headings[] = {{"id", "The area's own id"},
                                             {"level", "Of detail; 1 is the finest"},
                                             {"x", ABOUT_EAST},
                                             {"y", ABOUT_NORTH},
                                             {"area_km2", "Of the part that is on the terrain"}};
    GatheredRows rows = {0};
    Names ids = {0};
    for (size_t level = 0; level < loader->levels; level++) {
        const Areas *areas = &loader->detail_levels[level].areas;
        for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
            ADD_ROW(loader, &rows, (double)ids.count, (double)level + 1, area->inside.x,
                    area->inside.y, area->area_km2);
            names_add(&ids, loader->arena, text_copy(loader->arena, area->id));
        }
    }
    DataTable *zones = add_table(loader, "zones", headings, COUNT_OF(headings), rows);
    zones->columns[0].levels = ids;
    for (size_t which = 0; which < TERRAIN_VARIABLE_COUNT; which++)
        if (loader->variables[which].label)
            add_variable(loader, which, first_zones, zones);
    for (size_t level = 0; level < loader->levels; level++)
        add_nesting(loader, level, first_zones, zones);
}

static void add_shapes(TerrainLoader *loader, const size_t *first_zones) {
    static const ColumnHeading of_outlines[] = {{"zone", ABOUT_ZONE},
                                                {"ring", "Counts the zone's rings, from 0"},
                                                {"hole", "1 if the ring is a hole"},
                                                {"x", ABOUT_EAST},
                                                {"y", ABOUT_NORTH}};
    static const ColumnHeading of_borders[] = {{"zone", ABOUT_ZONE},
                                               {"neighbour", "One that shares a point with it"}};
    GatheredRows outlines = {0};
    GatheredRows borders = {0};
    for (size_t level = 0; level < loader->levels; level++) {
        for (size_t i = 0; i < loader->detail_levels[level].areas.count; i++) {
            const Area *area = &loader->detail_levels[level].areas.items[i];
            double zone = (double)(first_zones[level] + i);
            for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
                for (const Point *p = ring->points; p < ring->points + ring->count; p++)
                    ADD_ROW(loader, &outlines, zone, (double)(ring - area->rings), ring->hole, p->x,
                            p->y);
            for (size_t k = 0; k < area->neighbour_count; k++)
                ADD_ROW(loader, &borders, zone, (double)(first_zones[level] + area->neighbours[k]));
        }
    }
    add_table(loader, "outlines", of_outlines, COUNT_OF(of_outlines), outlines);
    add_table(loader, "borders", of_borders, COUNT_OF(of_borders), borders);
}

/* Whether a segment's bounding box overlaps the terrain. */
static bool may_touch(const TerrainGeoreference *georeference, Point a, Point b) {
    return terrain_covers(georeference, (Point){fmin(fmax(0, fmin(a.x, b.x)), fmax(a.x, b.x)),
                                                fmin(fmax(0, fmin(a.y, b.y)), fmax(a.y, b.y))});
}

static void add_lines(TerrainLoader *loader) {
    static const ColumnHeading headings[] = {{"from_x", ABOUT_EAST},
                                             {"from_y", ABOUT_NORTH},
                                             {"to_x", ABOUT_EAST},
                                             {"to_y", ABOUT_NORTH}};
    GatheredRows rows = {0};
    for (size_t i = 0; i < loader->lines.count; i++) {
        const Area *line = &loader->lines.items[i];
        for (const Ring *ring = line->rings; ring < line->rings + line->ring_count; ring++)
            for (const Point *p = ring->points; p + 1 < ring->points + ring->count; p++)
                if (may_touch(&loader->georeference, p[0], p[1]))
                    ADD_ROW(loader, &rows, p[0].x, p[0].y, p[1].x, p[1].y);
    }
    if (loader->lines.count == 0)
        return;
    DataTable *table = add_table(loader, "segments", headings, COUNT_OF(headings), rows);
    terrain_loader_note(loader, "%zu lines, with %zu segments on the terrain", loader->lines.count,
                        table->rows);
}

void terrain_write_tables(TerrainLoader *loader) {
    size_t first_zones[TERRAIN_MAX_LEVELS + 1] = {0};
    for (size_t level = 0; level < loader->levels; level++)
        first_zones[level + 1] = first_zones[level] + loader->detail_levels[level].areas.count;
    add_overview(loader);
    add_zones(loader, first_zones);
    add_shapes(loader, first_zones);
    add_lines(loader);
}
