#include "vis/draw/sketch.h"

/* These mirror the structs of shaders/common/quad.vert and shaders/common/segment.glsl. */
typedef struct {
    Vec3 corner;
    float style;
    vec4s across, up;
    vec4s shape; /* a glyph's place in the atlas, or a box's half size, radius and line */
    Colour colour;
} Quad;

typedef struct {
    Vec3 from;
    float from_radius_m;
    Vec3 to;
    float to_radius_m;
    Colour colour;
} Segment;

enum { STYLE_BOX, STYLE_GLYPH, STYLE_HALO, STYLE_FILL };

static const BatchKind quads = {
    {"common/quad.vert", "common/quad.frag"}, PASS_BLENDED, sizeof(Quad), 6};
static const BatchKind lines = {
    {"common/line.vert", "common/line.frag"}, PASS_BLENDED, sizeof(Segment), 6};
static const BatchKind rods = {
    {"common/rod.vert", "common/rod.frag"}, PASS_SOLID, sizeof(Segment), 6 * 18 * 9};

void sketch_begin(Sketch *sketch, Graphics *graphics) {
    sketch->plane = pose_at(xyz(0, 0, 0), 0, 0);
    batch_begin(&sketch->quads, &quads, graphics);
    batch_begin(&sketch->lines, &lines, graphics);
    batch_begin(&sketch->rods, &rods, graphics);
}

static void add_quad(Sketch *sketch, const mat4s *plane, Box box, Quad quad) {
    quad.corner = along(along(glms_vec3(plane->col[3]), glms_vec3(plane->col[0]), box.left),
                        glms_vec3(plane->col[1]), box.bottom);
    quad.across = glms_vec4_scale(plane->col[0], box.right - box.left);
    quad.up = glms_vec4_scale(plane->col[1], box.top - box.bottom);
    batch_add(&sketch->quads, &quad);
}

void sketch_box(Sketch *sketch, Box box, float radius_m, float line_m, Colour colour) {
    static const float margin_m = 0.006F; /* room for the soft edge */
    mat4s plane = pose_matrix(sketch->plane);
    vec4s shape = {{(box.right - box.left) / 2, (box.top - box.bottom) / 2, radius_m, line_m}};
    Box outer = {box.left - margin_m, box.bottom - margin_m, box.right + margin_m,
                 box.top + margin_m};
    add_quad(sketch, &plane, outer, (Quad){.style = STYLE_BOX, .shape = shape, .colour = colour});
}

void sketch_fill(Sketch *sketch, Box box, Colour colour) {
    mat4s plane = pose_matrix(sketch->plane);
    add_quad(sketch, &plane, box, (Quad){.style = STYLE_FILL, .colour = colour});
}

void sketch_label(Sketch *sketch, const Label *label, float x, float y, Ink ink) {
    mat4s plane = pose_matrix(sketch->plane);
    x -= ink.across * label->width * ink.size_m;
    y += ink.downward * label->height * ink.size_m;
    for (int style = ink.halo ? STYLE_HALO : STYLE_GLYPH; style >= STYLE_GLYPH; style--) {
        for (size_t i = 0; i < label->glyphs.count; i++) {
            const Glyph *glyph = &label->glyphs.items[i];
            Box box = {x + glyph->left * ink.size_m, y + glyph->bottom * ink.size_m, 0, 0};
            box.right = box.left + glyph->width * ink.size_m;
            box.top = box.bottom + glyph->height * ink.size_m;
            vec4s place = {{glyph->atlas_x, glyph->atlas_y, glyph->width * ATLAS_PIXELS_PER_EM,
                            glyph->height * ATLAS_PIXELS_PER_EM}};
            add_quad(sketch, &plane, box,
                     (Quad){.style = (float)style, .shape = place, .colour = ink.colour});
        }
    }
}

void sketch_line(Sketch *sketch, Vec3 from, Vec3 to, float width_m, Colour colour) {
    batch_add(&sketch->lines, &(Segment){from, width_m / 2, to, width_m / 2, colour});
}

void sketch_rod(Sketch *sketch, Vec3 from, Vec3 to, float from_radius_m, float to_radius_m,
                Colour colour) {
    batch_add(&sketch->rods, &(Segment){from, from_radius_m, to, to_radius_m, colour});
}

static void bind_atlas(Graphics *graphics) {
    if (graphics->atlas_texture == 0)
        graphics->atlas_texture = graphics_texture(GL_R8, ATLAS_SIDE, ATLAS_SIDE);
    glBindTexture(GL_TEXTURE_2D, graphics->atlas_texture);
    Atlas atlas = fonts_take_atlas(graphics->fonts);
    if (atlas.end_new_row > atlas.first_new_row)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, atlas.first_new_row, ATLAS_SIDE,
                        atlas.end_new_row - atlas.first_new_row, GL_RED, GL_UNSIGNED_BYTE,
                        atlas.pixels + (size_t)atlas.first_new_row * ATLAS_SIDE);
}

void sketch_draw(Sketch *sketch) {
    batch_draw(&sketch->rods);
    batch_draw(&sketch->lines);
    if (sketch->quads.count > 0)
        bind_atlas(sketch->quads.graphics);
    batch_draw(&sketch->quads);
}
