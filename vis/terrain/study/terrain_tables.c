/* Writes a loaded terrain into the parts that vis/terrain/study/terrain_data.h reads. */
#include "vis/terrain/study/terrain_load.h"

#include <math.h>

#define EAST "East of the terrain's middle, in lengths of its longer side"
#define NORTH "North of the terrain's middle, in the same unit"
#define ZONE "A row of the zones"

typedef struct {
    const char *name, *about;
} Heading;

/* The numbers of a part, gathered row by row. */
typedef struct {
    double *cells;
    size_t count;
} Rows;

#define ADD_ROW(load, rows, ...)                                                                   \
    add_row(load, rows, (double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})))

static void add_row(TerrainLoad *load, Rows *rows, const double *cells, size_t count) {
    for (size_t i = 0; i < count; i++)
        ARENA_PUSH(&load->scratch, rows->cells, rows->count, cells[i]);
}

static DataTable *add_part(TerrainLoad *load, const char *name, const Heading *headings,
                           size_t columns, Rows rows) {
    DataTable *part =
        data_tables_add(&load->dataset->tables, name, rows.count / columns, load->arena);
    for (size_t column = 0; column < columns; column++) {
        double *values =
            data_table_add_column(part, headings[column].name, headings[column].about, load->arena)
                ->values;
        for (size_t cell = column; cell < rows.count; cell += columns)
            values[cell / columns] = rows.cells[cell];
    }
    return part;
}

static void put_text(TerrainLoad *load, DataTable *part, const char *name, const char *text) {
    if (text)
        names_add(&data_table_add_column(part, name, "As the legend has it", load->arena)->levels,
                  load->arena, text_copy(load->arena, text));
}

static void add_facts(TerrainLoad *load) {
    static const Heading headings[] = {
        {"width", "From west to east, in lengths of the longer side"},
        {"height", "From south to north, in the same unit"},
        {"side_m", "The longer side, in metres on the ground"},
        {"lowest_m", "The least elevation, in metres"},
        {"highest_m", "The greatest elevation, in metres"},
        {"points", "Of the coloured variable, on the terrain"},
        {"points_outside", "Of the coloured variable, outside the terrain and left out"}};
    Rows rows = {0};
    const Variable *coloured = &load->variables[THEME_COLOURED];
    ADD_ROW(load, &rows, load->ground.size.x, load->ground.size.y, load->ground.side_m,
            load->elevation.facts.least, load->elevation.facts.greatest, (double)coloured->used,
            (double)coloured->outside);
    DataTable *part = add_part(load, "terrain", headings, COUNT_OF(headings), rows);
    for (size_t i = 0; i < THEMES; i++)
        put_text(load, part, terrain_theme_names[i].label, load->variables[i].label);
    const char *label = terrain_load_word(load, "lines_label");
    const char *unnamed = terrain_load_word(load, "lines") ? "Lines" : "Streams";
    if (load->lines.count > 0)
        put_text(load, part, "lines_label", label ? label : unnamed);
}

static void add_variable(TerrainLoad *load, size_t theme, const size_t *firsts, DataTable *zones) {
    const struct ThemeNames *names = &terrain_theme_names[theme];
    double *means =
        data_table_add_column(zones, names->means, "The mean of its points; empty if it has none",
                              load->arena)
            ->values;
    double *counts =
        data_table_add_column(zones, names->counts, "How many points that is", load->arena)->values;
    for (size_t level = 0; level < load->levels; level++) {
        for (size_t i = 0; i < load->tilings[level].areas.count; i++) {
            means[firsts[level] + i] = load->variables[theme].levels[level].means[i];
            counts[firsts[level] + i] = load->variables[theme].levels[level].counts[i];
        }
    }
}

static void add_nesting(TerrainLoad *load, size_t level, const size_t *firsts, DataTable *zones) {
    const double *x = data_table_values(zones, "x");
    const double *y = data_table_values(zones, "y");
    double *with =
        data_table_add_column(zones, terrain_with_names[level],
                              "The row of the zone of this level that holds x, y", load->arena)
            ->values;
    for (size_t zone = 0; zone < zones->rows; zone++) {
        size_t found =
            zone >= firsts[level] && zone < firsts[level + 1]
                ? zone - firsts[level]
                : area_index_find(load->tilings[level].locator, (Point){x[zone], y[zone]});
        with[zone] = found == NOT_FOUND ? NAN : (double)(firsts[level] + found);
    }
}

static void add_zones(TerrainLoad *load, const size_t *firsts) {
    static const Heading headings[] = {{"id", "The area's own id"},
                                       {"level", "Of detail; 1 is the finest"},
                                       {"x", EAST},
                                       {"y", NORTH},
                                       {"area_km2", "Of the part that is on the terrain"}};
    Rows rows = {0};
    Names ids = {0};
    for (size_t level = 0; level < load->levels; level++) {
        const Areas *areas = &load->tilings[level].areas;
        for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
            ADD_ROW(load, &rows, (double)ids.count, (double)level + 1, area->inside.x,
                    area->inside.y, area->area_km2);
            names_add(&ids, load->arena, text_copy(load->arena, area->id));
        }
    }
    DataTable *zones = add_part(load, "zones", headings, COUNT_OF(headings), rows);
    zones->columns[0].levels = ids;
    for (size_t theme = 0; theme < THEMES; theme++)
        if (load->variables[theme].label)
            add_variable(load, theme, firsts, zones);
    for (size_t level = 0; level < load->levels; level++)
        add_nesting(load, level, firsts, zones);
}

static void add_shapes(TerrainLoad *load, const size_t *firsts) {
    static const Heading of_outlines[] = {{"zone", ZONE},
                                          {"ring", "Counts the zone's rings, from 0"},
                                          {"hole", "1 if the ring is a hole"},
                                          {"x", EAST},
                                          {"y", NORTH}};
    static const Heading of_borders[] = {{"zone", ZONE},
                                         {"neighbour", "One that shares a point with it"}};
    Rows outlines = {0};
    Rows borders = {0};
    for (size_t level = 0; level < load->levels; level++) {
        for (size_t i = 0; i < load->tilings[level].areas.count; i++) {
            const Area *area = &load->tilings[level].areas.items[i];
            double zone = (double)(firsts[level] + i);
            for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
                for (const Point *p = ring->points; p < ring->points + ring->count; p++)
                    ADD_ROW(load, &outlines, zone, (double)(ring - area->rings), ring->hole, p->x,
                            p->y);
            for (size_t k = 0; k < area->neighbour_count; k++)
                ADD_ROW(load, &borders, zone, (double)(firsts[level] + area->neighbours[k]));
        }
    }
    add_part(load, "outlines", of_outlines, COUNT_OF(of_outlines), outlines);
    add_part(load, "borders", of_borders, COUNT_OF(of_borders), borders);
}

static bool may_touch(const Ground *ground, Point a, Point b) {
    return ground_holds(ground, (Point){fmin(fmax(0, fmin(a.x, b.x)), fmax(a.x, b.x)),
                                        fmin(fmax(0, fmin(a.y, b.y)), fmax(a.y, b.y))});
}

static void add_lines(TerrainLoad *load) {
    static const Heading headings[] = {
        {"from_x", EAST}, {"from_y", NORTH}, {"to_x", EAST}, {"to_y", NORTH}};
    Rows rows = {0};
    for (size_t i = 0; i < load->lines.count; i++) {
        const Area *line = &load->lines.items[i];
        for (const Ring *ring = line->rings; ring < line->rings + line->ring_count; ring++)
            for (const Point *p = ring->points; p + 1 < ring->points + ring->count; p++)
                if (may_touch(&load->ground, p[0], p[1]))
                    ADD_ROW(load, &rows, p[0].x, p[0].y, p[1].x, p[1].y);
    }
    if (load->lines.count == 0)
        return;
    DataTable *part = add_part(load, "segments", headings, COUNT_OF(headings), rows);
    terrain_load_note(load, "%zu lines, with %zu segments on the terrain", load->lines.count,
                      part->rows);
}

void terrain_load_tables(TerrainLoad *load) {
    size_t firsts[MAX_DETAIL_LEVELS + 1] = {0};
    for (size_t level = 0; level < load->levels; level++)
        firsts[level + 1] = firsts[level] + load->tilings[level].areas.count;
    add_facts(load);
    add_zones(load, firsts);
    add_shapes(load, firsts);
    add_lines(load);
}
