#include "vis/wedges/glyph_layout.h"

#include <assert.h>
#include <string.h>

enum { GRID_SIDE = 256, CELLS_PER_GLYPH = 33 };

static const float largest_cell_m = 0.0056F;
static const float usable_share = 0.85F;

typedef struct {
    bool taken[GRID_SIDE][GRID_SIDE]; /* by column; the miniature's centre is in the middle */
    float cell_m;
} GlyphGrid;

TreeGlyphScale tree_glyph_scale(const WorldSet *worlds) {
    const Forest *forest = &worlds->forest;
    double trees = 1;
    double tallest_m = 1;
    GlyphUnits units = {0};
    for (const World *world = worlds->items; world < worlds->items + MAX_WORLDS; world++) {
        if (!world->open)
            continue;
        trees = fmax(trees, forest->site[SITE_TREES][world->site]);
        tallest_m = fmax(tallest_m, forest->site[SITE_HEIGHT][world->site]);
        units = glyph_units_shared(units, glyph_units_of_site(forest, world->site));
    }
    float room =
        usable_share * GLM_PIf * MINIATURE_FIELD_M * MINIATURE_FIELD_M * MINIATURE_FORESHORTENING;
    return (TreeGlyphScale){
        .cell_m = fminf(sqrtf(room / (float)(trees * CELLS_PER_GLYPH)), largest_cell_m),
        .tallest_m = (float)tallest_m,
        .units = units};
}

float miniature_north_deg(const WorldSet *worlds, size_t world) {
    const World *shown = &worlds->items[world];
    return (worlds->one_at_a_time ? 0 : world_middle_deg(shown)) - shown->view.heading_deg -
           shown->bearing_deg;
}

vec2s miniature_point(const WorldSet *worlds, Vec3 point, float north_deg) {
    float scale = MINIATURE_FIELD_M / worlds->extent_m;
    return glms_vec2_rotate((vec2s){{point.x * scale, -point.z * scale}}, -glm_rad(north_deg));
}

/* The far side of a leaning disc looks smaller. */
static float depth_per_m(void) {
    return sqrtf(1 - MINIATURE_FORESHORTENING * MINIATURE_FORESHORTENING) / MINIATURE_DISTANCE_M;
}

static vec2s foot_at(const GlyphGrid *grid, int column, int row) {
    return (vec2s){{((float)column - GRID_SIDE / 2.0F + GLYPH_WIDTH / 2.0F) * grid->cell_m,
                    ((float)row - GRID_SIDE / 2.0F + GLYPH_ROOTS) * grid->cell_m}};
}

static bool has_room(const GlyphGrid *grid, int column, int row, int height, float radius_m) {
    if (column < 0 || row < 0 || column + GLYPH_WIDTH > GRID_SIDE || row + height > GRID_SIDE)
        return false;
    for (int x = column; x < column + GLYPH_WIDTH; x++)
        for (int y = row; y < row + height; y++)
            if (grid->taken[x][y])
                return false;
    vec2s foot = foot_at(grid, column, row);
    foot.y /= MINIATURE_FORESHORTENING;
    return glms_vec2_norm(foot) < radius_m * (1 - foot.y * depth_per_m());
}

/* Searches ever larger squares about the wanted cell, and takes the nearest free place. */
static bool find_room(const GlyphGrid *grid, int place[2], int height, float radius_m) {
    int rings = (int)fminf(2 * radius_m / grid->cell_m, GRID_SIDE);
    for (int ring = 0; ring <= rings; ring++) {
        for (int off = 0; off <= ring; off++) {
            for (int way = 0; way < 8; way++) {
                int far = way & 1 ? -ring : ring;
                int near = way & 2 ? -off : off;
                int column = place[0] + (way & 4 ? near : far);
                int row = place[1] + (way & 4 ? far : near);
                if (has_room(grid, column, row, height, radius_m)) {
                    place[0] = column;
                    place[1] = row;
                    return true;
                }
            }
        }
    }
    return false;
}

static void place_glyph(GlyphGrid *grid, TreeGlyph *glyph, vec2s on_disc) {
    on_disc =
        glms_vec2_scale(on_disc, fminf(1, MINIATURE_FIELD_M / (glms_vec2_norm(on_disc) + 1e-9F)));
    float cells = 1 / (1 + on_disc.y * depth_per_m()) / grid->cell_m;
    int place[2] = {(int)lroundf(on_disc.x * cells + (GRID_SIDE - GLYPH_WIDTH) / 2.0F),
                    (int)lroundf(on_disc.y * MINIATURE_FORESHORTENING * cells) + GRID_SIDE / 2 -
                        GLYPH_ROOTS};
    int height = GLYPH_ROOTS + (int)ceilf(glyph->stem + 0.3F);
    /* On a full miniature, the last glyphs stand beyond its rim. */
    bool placed = find_room(grid, place, height, MINIATURE_FIELD_M) ||
                  find_room(grid, place, height, 3 * MINIATURE_FIELD_M);
    assert(placed && "the cells are sized so that the grid holds every glyph several times over");
    for (int x = place[0]; placed && x < place[0] + GLYPH_WIDTH; x++)
        memset(&grid->taken[x][place[1]], true, (size_t)height);
    glyph->foot = foot_at(grid, place[0], place[1]);
}

size_t tree_glyphs_lay_out(const WorldSet *worlds, size_t world, TreeGlyphScale scale,
                           float north_deg, TreeGlyph out_glyphs[MAX_SITE_TREES]) {
    const Forest *forest = &worlds->forest;
    const World *shown = &worlds->items[world];
    size_t count = 0;
    size_t end = forest_end_tree(forest, shown->site);
    for (size_t row = forest_first_tree(forest, shown->site); row < end; row++) {
        TreeGlyph glyph = {
            .tree = row,
            .stem = GLYPH_TALLEST * (float)forest->tree[TREE_HEIGHT][row] / scale.tallest_m,
            .branches = glyph_count(forest->tree[TREE_CARBON_ABOVE][row], scale.units.branch_kg),
            .roots = glyph_count(forest->tree[TREE_CARBON_BELOW][row], scale.units.root_kg)};
        assert(count < MAX_SITE_TREES);
        size_t at = count++;
        for (; at > 0 && out_glyphs[at - 1].stem < glyph.stem; at--)
            out_glyphs[at] = out_glyphs[at - 1];
        out_glyphs[at] = glyph;
    }
    GlyphGrid grid = {.cell_m = scale.cell_m};
    for (size_t i = 0; i < count; i++)
        place_glyph(&grid, &out_glyphs[i],
                    miniature_point(worlds,
                                    ground_tree_foot(&shown->ground, forest, out_glyphs[i].tree),
                                    north_deg));
    return count;
}
