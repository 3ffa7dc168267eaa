#include "vis/honeycomb/draw_tiles.h"

#include "vis/honeycomb/study/tile_pictures.h"

#include <math.h>

enum { ASTERISK_BIT = 1 << 6, RIM_BIT = 1 << 7, WITHIN_OUTLINE_BIT = 1 << 8 };
enum {
    PICTURE_LEVELS = 6
}; /* a picture then has four pixels a side, and smaller would blend them */

/* Mirrors the struct of shaders/honeycomb/tile.glsl. */
typedef struct {
    Colour colour;
    Vec3 cut;
    float share;
    vec2s centre;
    float neighbours[6];
    uint32_t marks;  /* a bit for each side that is on the outline, and those named _BIT */
    int32_t picture; /* its position, or -1 */
    uint32_t padding[2];
} ShaderTile;

static const BatchKind tile_batch = {.program = {"honeycomb/tile.vert", "honeycomb/tile.frag"},
                                     .pass = PASS_SOLID,
                                     .item_size = sizeof(ShaderTile),
                                     .vertices_per_item = 90};

typedef enum { TILE_UNMARKED, TILE_OUTLINED, TILE_WITH_ASTERISK } TileMark;

static TileMark mark_of(const HoneycombLayout *layout, size_t tile) {
    const double *tiles = data_table_values(layout->marks, "tile");
    const double *asterisks = data_table_values(layout->marks, "asterisk");
    for (size_t i = 0; tiles && asterisks && i < layout->marks->rows; i++)
        if (tiles[i] == (double)tile)
            return asterisks[i] > 0 ? TILE_WITH_ASTERISK : TILE_OUTLINED;
    return TILE_UNMARKED;
}

/* Whether only a rim can show where one outlined tile ends and the next begins. */
static bool outlined_tiles_merge(const HoneycombLayout *layout) {
    const double *marked = data_table_values(layout->marks, "tile");
    Range values = {INFINITY, -INFINITY};
    for (size_t i = 0; marked && i < layout->marks->rows; i++) {
        size_t tile = item_from_number(marked[i]);
        double value = tile < layout->tiles.count ? layout->tiles.value[tile] : NAN;
        values = (Range){fmin(values.low, value), fmax(values.high, value)};
    }
    return !layout->diamond &&
           (layout->scatter || layout->classes.count > 0 || values.low == values.high);
}

static uint32_t mark_bits(const HoneycombLayout *layout, size_t tile, bool hide_markers) {
    uint32_t bits = isnan(layout->tiles.value[tile]) ? RIM_BIT : 0;
    if (hide_markers || !layout->marks)
        return bits;
    TileMark mark = mark_of(layout, tile);
    bits |= mark != TILE_UNMARKED ? WITHIN_OUTLINE_BIT : 0;
    bits |= mark == TILE_WITH_ASTERISK ? ASTERISK_BIT : 0;
    bits |= mark != TILE_UNMARKED && outlined_tiles_merge(layout) ? RIM_BIT : 0;
    for (int side = 0; side < 6; side++) {
        TileMark beside = mark_of(layout, hex_neighbour(&layout->tiles.plot.grid, tile, side));
        bits |= (uint32_t)((mark == TILE_UNMARKED) != (beside == TILE_UNMARKED)) << side;
    }
    return bits;
}

static ShaderTile shader_tile_of(const HoneycombLayout *layout, size_t tile, bool hide_markers) {
    const HoneycombTiles *tiles = &layout->tiles;
    bool has_picture = layout->picture_size > 0 &&
                       range_holds((Range){0, HONEYCOMB_MAX_PICTURES}, tiles->pictures[tile]);
    ShaderTile shader_tile = {
        .colour = faded(honeycomb_tile_colour(layout, tile), layout->scatter ? 0 : 1),
        .cut = honeycomb_cut_plane(layout, tile),
        .share = honeycomb_share(layout, tiles->value[tile]),
        .centre = honeycomb_tile_centre(layout, tile),
        .marks = mark_bits(layout, tile, hide_markers),
        .picture = has_picture ? (int32_t)tiles->pictures[tile] : -1};
    /* A tile without a value has no height to compare, so nothing shades it. */
    for (int side = 0; side < 6 && !isnan(tiles->value[tile]); side++) {
        size_t other = hex_neighbour(&tiles->plot.grid, tile, side);
        shader_tile.neighbours[side] =
            other == NOT_FOUND ? 0 : honeycomb_share(layout, tiles->value[other]);
    }
    return shader_tile;
}

/* It is made once for each dataset. The shader works in sRGB, so nothing is converted. */
static GLuint picture_texture(Raster pictures, Graphics *graphics) {
    GLuint *texture = graphics_cached(graphics, pictures.cells, sizeof *texture);
    if (*texture)
        return *texture;
    glGenTextures(1, texture);
    glBindTexture(GL_TEXTURE_2D, *texture);
    glTexStorage2D(GL_TEXTURE_2D, PICTURE_LEVELS, GL_RGBA8, (GLsizei)pictures.width,
                   (GLsizei)pictures.height);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, (GLsizei)pictures.width, (GLsizei)pictures.height,
                    GL_RGBA, GL_UNSIGNED_BYTE, pictures.cells);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return *texture;
}

void honeycomb_tiles_upload(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                            bool dataset_points, Graphics *graphics) {
    if (layout->amber || layout->scatter)
        renderer->point_texture =
            point_texture_for(&renderer->point_textures, layout, dataset_points, graphics);
    if (layout->picture_size > 0)
        renderer->picture_texture = picture_texture(layout->pictures, graphics);
    batch_begin(&renderer->tiles, &tile_batch, graphics);
    for (size_t i = 0; i < layout->tiles.count; i++) {
        if (!honeycomb_tile_is_in_view(layout, i))
            continue;
        ShaderTile shader_tile = shader_tile_of(layout, i, graphics->hide_markers);
        if (!layout->scatter || shader_tile.marks)
            batch_add(&renderer->tiles, &shader_tile);
    }
}

float honeycomb_picture_rise(const HoneycombLayout *layout) {
    return layout->tiles.labels ? 0.09F : 0;
}

void honeycomb_tiles_draw(HoneycombTileRenderer *renderer, const HoneycombLayout *layout) {
    static const ShaderProgram scatter = {"honeycomb/scatter.vert", "honeycomb/scatter.frag"};
    Graphics *graphics = renderer->tiles.graphics;
    mat4s matrix = pose_matrix(layout->pose);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, renderer->picture_texture);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, renderer->point_texture);
    if (layout->scatter) {
        graphics_use(graphics, &scatter, PASS_SOLID);
        glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
        glUniform3f(1, layout->half_size.x, layout->half_size.y, layout->width_m);
        graphics_draw(graphics, 6);
    }
    graphics_use(graphics, &tile_batch.program, tile_batch.pass);
    glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
    glUniform4f(1, honeycomb_tile_width_m(layout), layout->height_m,
                layout->relief ? layout->relief_tiles : 0, layout->width_m);
    glUniform4i(2, layout->tiles.plot.grid.flat_top, layout->diamond,
                layout->diamond && layout->contours, layout->amber || layout->scatter);
    glUniform1f(3, layout->y_sign);
    glUniform3f(4, layout->concave ? -1 : 1, honeycomb_base_height_m(layout),
                honeycomb_pyramid_height_m(layout));
    glUniform2f(5, layout->half_size.x, layout->half_size.y);
    glUniform3f(6, layout->picture_size, honeycomb_picture_rise(layout), HONEYCOMB_PICTURE_SIDE);
    batch_draw(&renderer->tiles);
}
