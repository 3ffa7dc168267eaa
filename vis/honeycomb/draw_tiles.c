#include "vis/honeycomb/draw_tiles.h"

#include <math.h>

enum {
    POINT_TEXTURE_SIDE = 2048,
    POINT_TEXTURE_LEVELS = 7,
    POINTS_PER_DRAW = 4096,
    ASTERISK_BIT = 1 << 6
};

/* Mirrors the struct of shaders/honeycomb/tile.glsl. */
typedef struct {
    Colour colour;
    Vec3 cut;
    float share;
    vec2s centre;
    float neighbours[6];
    uint32_t marks; /* a bit for each side that is on the outline, and ASTERISK_BIT */
    uint32_t padding[3];
} ShaderTile;

static const BatchKind tile_batch = {.program = {"honeycomb/tile.vert", "honeycomb/tile.frag"},
                                     .pass = PASS_SOLID,
                                     .item_size = sizeof(ShaderTile),
                                     .vertices_per_item = 90};

static void draw_points(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                        Graphics *graphics) {
    static const ShaderProgram program = {"honeycomb/point.vert", "honeycomb/point.frag"};
    Points points = layout->tiles.points;
    graphics_use(graphics, &program, PASS_BLENDED);
    glUniform1f(0, layout->point_m / layout->width_m);
    for (size_t next = 0; points.x && points.y && next < points.count;) {
        vec2s places[POINTS_PER_DRAW];
        size_t count = 0;
        for (; next < points.count && count < POINTS_PER_DRAW; next++) {
            places[count] = glms_vec2_scale(
                honeycomb_from_data(layout, (Point){points.x[next], points.y[next]}),
                2 / layout->width_m);
            count += fabsf(places[count].x) < 1 && fabsf(places[count].y) < 1;
        }
        graphics_upload(&renderer->point_buffer, places, sizeof places);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, renderer->point_buffer);
        graphics_draw(graphics, 6 * count);
    }
}

/* The scatter plot is a texture, so a frame costs the same however many points there are. */
static void update_point_texture(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                                 bool dataset_points, Graphics *graphics) {
    const double *dataset_x = dataset_points ? layout->tiles.points.x : NULL;
    size_t at = 0;
    while (at < renderer->point_texture_count &&
           renderer->point_textures[at].dataset_x != dataset_x)
        at++;
    if (at == renderer->point_texture_count) {
        ARENA_PUSH(&graphics->arena, renderer->point_textures, renderer->point_texture_count,
                   (HoneycombPointTexture){.dataset_x = dataset_x});
        glGenTextures(1, &renderer->point_textures[at].texture);
        glBindTexture(GL_TEXTURE_2D, renderer->point_textures[at].texture);
        glTexStorage2D(GL_TEXTURE_2D, POINT_TEXTURE_LEVELS, GL_R8, POINT_TEXTURE_SIDE,
                       POINT_TEXTURE_SIDE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
    vec4s sizes = {{layout->half_size.x, layout->half_size.y * layout->y_sign, layout->width_m,
                    layout->point_m}};
    HoneycombPointTexture *kept = &renderer->point_textures[at];
    renderer->current_texture = kept->texture;
    if (dataset_x && glms_vec4_eqv(kept->drawn_sizes, sizes))
        return;
    kept->drawn_sizes = sizes;
    if (renderer->framebuffer == 0)
        glGenFramebuffers(1, &renderer->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, kept->texture, 0);
    glViewport(0, 0, POINT_TEXTURE_SIDE, POINT_TEXTURE_SIDE);
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    draw_points(renderer, layout, graphics);
    glBindTexture(GL_TEXTURE_2D, kept->texture);
    glGenerateMipmap(GL_TEXTURE_2D);
}

typedef enum { TILE_UNMARKED, TILE_OUTLINED, TILE_WITH_ASTERISK } TileMark;

static TileMark mark_of(const HoneycombLayout *layout, size_t tile) {
    const double *tiles = data_table_values(layout->marks, "tile");
    const double *asterisks = data_table_values(layout->marks, "asterisk");
    for (size_t i = 0; tiles && asterisks && i < layout->marks->rows; i++)
        if (tiles[i] == (double)tile)
            return asterisks[i] > 0 ? TILE_WITH_ASTERISK : TILE_OUTLINED;
    return TILE_UNMARKED;
}

void honeycomb_tiles_upload(HoneycombTileRenderer *renderer, const HoneycombLayout *layout,
                            bool dataset_points, Graphics *graphics) {
    const HoneycombTiles *tiles = &layout->tiles;
    if (layout->amber)
        update_point_texture(renderer, layout, dataset_points, graphics);
    batch_begin(&renderer->tiles, &tile_batch, graphics);
    for (size_t i = 0; i < tiles->count; i++) {
        if (isnan(tiles->value[i]))
            continue;
        float share = honeycomb_share(layout, tiles->value[i]);
        TileMark mark = mark_of(layout, i);
        ShaderTile shader_tile = {.colour = honeycomb_colour(layout, share),
                                  .cut = honeycomb_cut_plane(layout, i),
                                  .share = share,
                                  .centre = honeycomb_tile_centre(layout, i),
                                  .marks = mark == TILE_WITH_ASTERISK ? ASTERISK_BIT : 0};
        for (int side = 0; side < 6; side++) {
            size_t other = hex_neighbour(&tiles->plot.grid, i, side);
            shader_tile.neighbours[side] =
                other == NOT_FOUND ? 0 : honeycomb_share(layout, tiles->value[other]);
            shader_tile.marks |=
                (uint32_t)((mark == TILE_UNMARKED) != (mark_of(layout, other) == TILE_UNMARKED))
                << side;
        }
        if (graphics->hide_markers)
            shader_tile.marks = 0;
        batch_add(&renderer->tiles, &shader_tile);
    }
}

void honeycomb_tiles_draw(HoneycombTileRenderer *renderer, const HoneycombLayout *layout) {
    graphics_use(renderer->tiles.graphics, &tile_batch.program, tile_batch.pass);
    mat4s matrix = pose_matrix(layout->pose);
    glUniformMatrix4fv(0, 1, GL_FALSE, matrix.raw[0]);
    glUniform4f(1, honeycomb_tile_width_m(layout), layout->height_m,
                layout->relief ? layout->relief_tiles : 0, layout->width_m);
    glUniform4i(2, layout->tiles.plot.grid.flat_top, layout->diamond,
                layout->diamond && layout->contours, layout->amber);
    glUniform1f(3, layout->y_sign);
    glBindTexture(GL_TEXTURE_2D, renderer->current_texture);
    batch_draw(&renderer->tiles);
}
