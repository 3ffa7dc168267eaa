#include "support/base.h"

#include "vis/draw/notice.h"

/* How each quad of a sketch begins; see shaders/common/quad.vert. */
typedef struct {
    Vec3 corner;
    float style;
    vec4s across, up;
} QuadStart;

/* Gathering a sketch needs no GL context. */
static Sketch empty_sketch(void) {
    static Graphics graphics;
    if (!graphics.fonts)
        graphics.fonts = fonts_create(error);
    Sketch sketch = {0};
    sketch_begin(&sketch, &graphics);
    return sketch;
}

/* For a quad that faces +Z. The card and its outline come first, and its glyphs follow. */
static Box quad_box(const Sketch *sketch, size_t index) {
    QuadStart quad;
    memcpy(&quad, sketch->quads.items + index * sketch->quads.kind->item_size, sizeof quad);
    return (Box){quad.corner.x, quad.corner.y, quad.corner.x + quad.across.x,
                 quad.corner.y + quad.up.y};
}

TEST(a_card_holds_every_glyph_of_its_rows) {
    const NoticeRow rows[] = {{"Height", "12.5"}, {"Circumference", "3"}, {"Estimated", NULL}};
    Sketch sketch = empty_sketch();
    notice_add_centred(&sketch, &(Notice){.text = "Oak", .rows = rows, .row_count = 3},
                       xyz(0, 0, -2), xyz(0, 0, 0));
    assert_int_equal(sketch.quads.count, 2 + strlen("OakHeight12.5Circumference3Estimated"));
    for (size_t i = 2; i < sketch.quads.count; i++) {
        Box glyph = quad_box(&sketch, i);
        assert_true(box_holds(quad_box(&sketch, 0), glyph.left, glyph.bottom));
        assert_true(box_holds(quad_box(&sketch, 0), glyph.right, glyph.top));
    }
}

TEST(a_card_shrinks_to_the_room_that_it_is_given) {
    Sketch sketch = empty_sketch();
    notice_add_centred(&sketch, &(Notice){.text = "A long line of text", .max_width_m = 0.2F},
                       xyz(0, 0, -5), xyz(0, 0, 0));
    Box card = quad_box(&sketch, 0);
    assert_near(card.right - card.left, 0.2, 0.02); /* a box's quad has a margin */
}

TEST(a_notice_stands_above_its_point_and_looks_equally_large_from_any_distance) {
    const float distances_m[] = {0.5F, 8};
    float radians[2];
    for (size_t i = 0; i < 2; i++) {
        Sketch sketch = empty_sketch();
        notice_add_above(&sketch, &(Notice){.text = "H"}, xyz(0, 0, -distances_m[i]), xyz(0, 0, 0));
        Box glyph = quad_box(&sketch, 2);
        assert_true(glyph.bottom > 0);
        radians[i] = (glyph.top - glyph.bottom) / -sketch.plane.position.z;
    }
    assert_near(radians[0], radians[1], 1e-5);
}
