#include "vis/honeycomb/point_texture.h"

#include <math.h>

enum { TEXTURE_SIDE = 2048, TEXTURE_LEVELS = 7, POINTS_PER_DRAW = 4096 };

static void draw_points(PointTextures *textures, const HoneycombLayout *layout,
                        Graphics *graphics) {
    static const ShaderProgram program = {"honeycomb/point.vert", "honeycomb/point.frag"};
    Points points = layout->tiles.points;
    graphics_use(graphics, &program, PASS_BLENDED);
    glUniform1f(0, layout->point_m / layout->width_m);
    glUniform1f(1, layout->point_opacity);
    for (size_t next = 0; points.x && points.y && next < points.count;) {
        vec2s places[POINTS_PER_DRAW];
        size_t count = 0;
        for (; next < points.count && count < POINTS_PER_DRAW; next++) {
            places[count] = glms_vec2_scale(
                honeycomb_from_data(layout, (Point){points.x[next], points.y[next]}),
                2 / layout->width_m);
            count += fabsf(places[count].x) < 1 && fabsf(places[count].y) < 1;
        }
        graphics_upload(&textures->point_buffer, places, sizeof places);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, textures->point_buffer);
        graphics_draw(graphics, 6 * count);
    }
}

static KeptPointTexture *kept_texture(PointTextures *textures, const double *dataset_x,
                                      Graphics *graphics) {
    for (size_t i = 0; i < textures->kept_count; i++)
        if (textures->kept[i].dataset_x == dataset_x)
            return &textures->kept[i];
    KeptPointTexture added = {.dataset_x = dataset_x};
    glGenTextures(1, &added.texture);
    glBindTexture(GL_TEXTURE_2D, added.texture);
    glTexStorage2D(GL_TEXTURE_2D, TEXTURE_LEVELS, GL_R8, TEXTURE_SIDE, TEXTURE_SIDE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    ARENA_PUSH(&graphics->arena, textures->kept, textures->kept_count, added);
    return &textures->kept[textures->kept_count - 1];
}

GLuint point_texture_for(PointTextures *textures, const HoneycombLayout *layout,
                         bool dataset_points, Graphics *graphics) {
    KeptPointTexture *kept =
        kept_texture(textures, dataset_points ? layout->tiles.points.x : NULL, graphics);
    const double numbers[COUNT_OF(kept->drawn_with)] = {
        layout->middle.x, layout->middle.y, layout->m_per_x,      layout->y_sign,
        layout->width_m,  layout->point_m,  layout->point_opacity};
    bool same = dataset_points;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        same = same && kept->drawn_with[i] == numbers[i];
        kept->drawn_with[i] = numbers[i];
    }
    if (same)
        return kept->texture;
    if (textures->framebuffer == 0)
        glGenFramebuffers(1, &textures->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, textures->framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, kept->texture, 0);
    glViewport(0, 0, TEXTURE_SIDE, TEXTURE_SIDE);
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    draw_points(textures, layout, graphics);
    glBindTexture(GL_TEXTURE_2D, kept->texture);
    glGenerateMipmap(GL_TEXTURE_2D);
    return kept->texture;
}
