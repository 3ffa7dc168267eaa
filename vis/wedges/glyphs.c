#include "vis/wedges/glyphs.h"

#include <string.h>

enum { GRID = 256, USUAL_CELLS = 33 };

static const float largest_cell_m = 0.0056F;
static const float usable_share = 0.85F;

typedef struct {
    bool taken[GRID][GRID]; /* by column; the miniature's centre is in the middle */
    float cell_m;
} Board;

/* The least round number that is as large. */
static float round_up(double value) {
    static const double steps[] = {1, 1.5, 2, 3, 4, 5, 6, 8};
    double unit = pow(10, floor(log10(fmax(value, 0.01))));
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (steps[i] * unit >= value)
            return (float)(steps[i] * unit);
    return (float)(10 * unit);
}

GlyphScale glyph_scale(const Grove *grove) {
    const Forest *forest = &grove->forest;
    double trees = 1;
    double tallest_m = 1;
    double above_kg = 0;
    double below_kg = 0;
    for (const World *world = grove->worlds; world < grove->worlds + MAX_WORLDS; world++) {
        if (!world->open)
            continue;
        trees = fmax(trees, forest->site[SITE_TREES][world->site]);
        size_t end = forest_end_tree(forest, world->site);
        for (size_t row = forest_first_tree(forest, world->site); row < end; row++) {
            tallest_m = fmax(tallest_m, forest->tree[TREE_HEIGHT][row]);
            above_kg = fmax(above_kg, forest->tree[TREE_CARBON_ABOVE][row]);
            below_kg = fmax(below_kg, forest->tree[TREE_CARBON_BELOW][row]);
        }
    }
    float room = usable_share * GLM_PIf * MINIATURE_FIELD_M * MINIATURE_FIELD_M * MINIATURE_SQUASH;
    return (GlyphScale){fminf(sqrtf(room / (float)(trees * USUAL_CELLS)), largest_cell_m),
                        (float)tallest_m, round_up(above_kg / MAX_BRANCHES),
                        round_up(below_kg / MAX_ROOTS)};
}

float glyph_north_deg(const Grove *grove, size_t world) {
    const World *own = &grove->worlds[world];
    return (grove->single ? 0 : world_middle_deg(own)) - own->view.heading_deg - own->bearing_deg;
}

vec2s glyph_on_disc(const Grove *grove, Vec3 point, float north_deg) {
    float scale = MINIATURE_FIELD_M / grove->reach_m;
    return glms_vec2_rotate((vec2s){{point.x * scale, -point.z * scale}}, -glm_rad(north_deg));
}

/* The far side of a leaning disc looks smaller. */
static float depth_per_m(void) {
    return sqrtf(1 - MINIATURE_SQUASH * MINIATURE_SQUASH) / MINIATURE_DISTANCE_M;
}

static vec2s foot_at(const Board *board, int column, int row) {
    return (vec2s){{((float)column - GRID / 2.0F + GLYPH_WIDTH / 2.0F) * board->cell_m,
                    ((float)row - GRID / 2.0F + GLYPH_ROOTS) * board->cell_m}};
}

static bool has_room(const Board *board, int column, int row, int height, float radius_m) {
    if (column < 0 || row < 0 || column + GLYPH_WIDTH > GRID || row + height > GRID)
        return false;
    for (int x = column; x < column + GLYPH_WIDTH; x++)
        for (int y = row; y < row + height; y++)
            if (board->taken[x][y])
                return false;
    vec2s foot = foot_at(board, column, row);
    foot.y /= MINIATURE_SQUASH;
    return glms_vec2_norm(foot) < radius_m * (1 - foot.y * depth_per_m());
}

/* Searches square rings about the wanted cell, and takes the nearest place on the first with one.
 */
static bool find_room(const Board *board, int place[2], int height, float radius_m) {
    int rings = (int)fminf(2 * radius_m / board->cell_m, GRID);
    for (int ring = 0; ring <= rings; ring++) {
        for (int off = 0; off <= ring; off++) {
            for (int way = 0; way < 8; way++) {
                int far = way & 1 ? -ring : ring;
                int near = way & 2 ? -off : off;
                int column = place[0] + (way & 4 ? near : far);
                int row = place[1] + (way & 4 ? far : near);
                if (has_room(board, column, row, height, radius_m)) {
                    place[0] = column;
                    place[1] = row;
                    return true;
                }
            }
        }
    }
    return false;
}

static void place_glyph(Board *board, TreeGlyph *glyph, vec2s on_disc) {
    on_disc =
        glms_vec2_scale(on_disc, fminf(1, MINIATURE_FIELD_M / (glms_vec2_norm(on_disc) + 1e-9F)));
    float cells = 1 / (1 + on_disc.y * depth_per_m()) / board->cell_m;
    int place[2] = {(int)lroundf(on_disc.x * cells + (GRID - GLYPH_WIDTH) / 2.0F),
                    (int)lroundf(on_disc.y * MINIATURE_SQUASH * cells) + GRID / 2 - GLYPH_ROOTS};
    int height = GLYPH_ROOTS + (int)ceilf(glyph->stem + 0.3F);
    /* On a full miniature, the last stand off its rim. The board has room for them all. */
    if (find_room(board, place, height, MINIATURE_FIELD_M) ||
        find_room(board, place, height, 3 * MINIATURE_FIELD_M))
        for (int x = place[0]; x < place[0] + GLYPH_WIDTH; x++)
            memset(&board->taken[x][place[1]], true, (size_t)height);
    glyph->foot = foot_at(board, place[0], place[1]);
}

size_t glyphs_lay_out(const Grove *grove, size_t world, GlyphScale scale, float north_deg,
                      TreeGlyph out_glyphs[MAX_SITE_TREES]) {
    const Forest *forest = &grove->forest;
    const World *own = &grove->worlds[world];
    size_t count = 0;
    size_t end = forest_end_tree(forest, own->site);
    for (size_t row = forest_first_tree(forest, own->site); row < end; row++) {
        TreeGlyph glyph = {
            row, .stem = GLYPH_TALLEST * (float)forest->tree[TREE_HEIGHT][row] / scale.tallest_m,
            .branches = (int)lround(forest->tree[TREE_CARBON_ABOVE][row] / scale.branch_kg),
            .roots = (int)lround(forest->tree[TREE_CARBON_BELOW][row] / scale.root_kg)};
        size_t at = count++;
        for (; at > 0 && out_glyphs[at - 1].stem < glyph.stem; at--)
            out_glyphs[at] = out_glyphs[at - 1];
        out_glyphs[at] = glyph;
    }
    Board board = {.cell_m = scale.cell_m};
    for (size_t i = 0; i < count; i++)
        place_glyph(
            &board, &out_glyphs[i],
            glyph_on_disc(grove, land_tree(&own->land, forest, out_glyphs[i].tree), north_deg));
    return count;
}
