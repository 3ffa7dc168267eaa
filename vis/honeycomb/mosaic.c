#include "vis/honeycomb/mosaic.h"

#include <math.h>

enum { SPECKLE_SIDE = 2048, SPECKLE_LEVELS = 7, POINTS_AT_ONCE = 4096, ASTERISK = 1 << 6 };

/* Mirrors the struct of shaders/honeycomb/tile.glsl. */
typedef struct {
    Colour colour;
    Vec3 cut;
    float share;
    vec2s centre;
    float neighbours[6];
    uint32_t marks, tile, padding[2];
} Cell;

static const BatchKind cells = {
    {"honeycomb/tile.vert", "honeycomb/tile.frag"}, PASS_SOLID, sizeof(Cell), 90};

static void stamp_points(TileMosaic *mosaic, const Comb *comb, Graphics *graphics) {
    static const Program program = {"honeycomb/point.vert", "honeycomb/point.frag"};
    Points points = comb->tiles.points;
    graphics_use(graphics, &program, PASS_BLENDED);
    glUniform1f(0, comb->point_m / comb->width_m);
    for (size_t next = 0; points.x && points.y && next < points.count;) {
        vec2s places[POINTS_AT_ONCE];
        size_t count = 0;
        for (; next < points.count && count < POINTS_AT_ONCE; next++) {
            places[count] = glms_vec2_scale(
                comb_from_data(comb, (Point){points.x[next], points.y[next]}), 2 / comb->width_m);
            count += fabsf(places[count].x) < 1 && fabsf(places[count].y) < 1;
        }
        graphics_upload(&mosaic->point_buffer, places, sizeof places);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, mosaic->point_buffer);
        graphics_draw(graphics, 6 * count);
    }
}

/* The scatter plot is a texture, so a frame costs the same however many points there are. */
static void draw_speckle(TileMosaic *mosaic, const Comb *comb, bool points_last,
                         Graphics *graphics) {
    const double *source = points_last ? comb->tiles.points.x : NULL;
    size_t at = 0;
    while (at < mosaic->speckle_count && mosaic->speckles[at].source != source)
        at++;
    if (at == mosaic->speckle_count) {
        ARENA_PUSH(&graphics->arena, mosaic->speckles, mosaic->speckle_count, (Speckle){source});
        glGenTextures(1, &mosaic->speckles[at].texture);
        glBindTexture(GL_TEXTURE_2D, mosaic->speckles[at].texture);
        glTexStorage2D(GL_TEXTURE_2D, SPECKLE_LEVELS, GL_R8, SPECKLE_SIDE, SPECKLE_SIDE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
    vec4s scale = {{comb->half_size.x, comb->half_size.y * comb->up, comb->width_m, comb->point_m}};
    Speckle *speckle = &mosaic->speckles[at];
    mosaic->texture = speckle->texture;
    if (source && glms_vec4_eqv(speckle->scale, scale))
        return;
    speckle->scale = scale;
    if (mosaic->framebuffer == 0)
        glGenFramebuffers(1, &mosaic->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, mosaic->framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, speckle->texture, 0);
    glViewport(0, 0, SPECKLE_SIDE, SPECKLE_SIDE);
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    stamp_points(mosaic, comb, graphics);
    glBindTexture(GL_TEXTURE_2D, speckle->texture);
    glGenerateMipmap(GL_TEXTURE_2D);
}

/* 0 outside the outline, 1 inside, and 2 for the asterisk. */
static int mark_of(const Comb *comb, size_t tile) {
    const double *tiles = data_table_values(comb->marks, "tile");
    const double *asterisks = data_table_values(comb->marks, "asterisk");
    for (size_t i = 0; tiles && asterisks && i < comb->marks->rows; i++)
        if (tiles[i] == (double)tile)
            return 1 + (asterisks[i] > 0);
    return 0;
}

void mosaic_set(TileMosaic *mosaic, const Comb *comb, bool points_last, Graphics *graphics) {
    const Tiles *tiles = &comb->tiles;
    if (comb->amber)
        draw_speckle(mosaic, comb, points_last, graphics);
    batch_begin(&mosaic->cells, &cells, graphics);
    for (size_t i = 0; i < tiles->count; i++) {
        if (isnan(tiles->value[i]))
            continue;
        float share = comb_share(comb, tiles->value[i]);
        int mark = mark_of(comb, i);
        Cell cell = {
            comb_colour(comb, share),          comb_cut(comb, i),  share, comb_centre(comb, i),
            .marks = mark == 2 ? ASTERISK : 0, .tile = (uint32_t)i};
        for (int side = 0; side < 6; side++) {
            size_t other = hex_neighbour(&tiles->plot.grid, i, side);
            cell.neighbours[side] = other == NOT_FOUND ? 0 : comb_share(comb, tiles->value[other]);
            cell.marks |= (uint32_t)((mark > 0) != (mark_of(comb, other) > 0)) << side;
        }
        batch_add(&mosaic->cells, &cell);
    }
}

void mosaic_draw(TileMosaic *mosaic, const Comb *comb, Rings rings) {
    graphics_use(mosaic->cells.graphics, &cells.program, cells.pass);
    mat4s matrix = pose_matrix(comb->pose);
    glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
    glUniform4f(1, comb_tile_m(comb), comb->height_m, comb->relief ? comb->relief_tiles : 0,
                comb->width_m);
    glUniform4i(2, comb->tiles.plot.grid.flat_top, comb->diamond, comb->diamond && comb->contours,
                comb->amber);
    glUniform3ui(3, (GLuint)rings.pointed, (GLuint)rings.picked, (GLuint)rings.right);
    glUniform1f(4, comb->up);
    glBindTexture(GL_TEXTURE_2D, mosaic->texture);
    batch_draw(&mosaic->cells);
}
