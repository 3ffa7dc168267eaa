/* Photographs a sketch by itself, for tests of what vis/draw adds to one. */
#pragma once

#include "support/app.h"
#include "vis/draw/sketch.h"

typedef struct {
    void (*fill)(Sketch *sketch, const void *desc);
    const void *desc;
    Sketch *sketch;
} SketchUnderTest;

static inline void sketch_test_prepare(void *self, Graphics *graphics, Vec3 viewer) {
    (void)viewer;
    SketchUnderTest *test = self;
    sketch_begin(test->sketch, graphics);
    test->fill(test->sketch, test->desc);
}

static inline void sketch_test_draw(void *self) {
    sketch_draw(((SketchUnderTest *)self)->sketch);
}

/* The photo shows the plane z = 0, from -0.5 to 0.5 m in x and y. */
static inline Photo photograph_sketch(void (*fill)(Sketch *, const void *), const void *desc) {
    static const Vis vis = {.prepare = sketch_test_prepare, .draw = sketch_test_draw};
    static Sketch sketch;
    SketchUnderTest test = {.fill = fill, .desc = desc, .sketch = &sketch};
    return photograph((Shown){&vis, &test}, pose_at(xyz(0, 0, 0.5F), 0, 0));
}

#define assert_pixel(photo, x, y, expected)                                                        \
    assert_in_range(colour_distance(colour_at(photo, xyz(x, y, 0)), expected), 0, 3)
