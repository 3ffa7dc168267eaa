/* Honeycomb plots of small tables, and a hand that points at them. */
#pragma once

#include "support/app.h"
#include "vis/honeycomb/hexbin_vis.h"
#include "vis/honeycomb/layout.h"
#include "vis/honeycomb/study/points_source.h"

static inline Stimulus *stimulus_from(const char *table, const char *const *settings) {
    Settings chosen = settings_default(&points_source.schema, arena);
    assert_ok(settings_set(&chosen, "file", scratch_file("points.csv", table), error));
    for (; *settings; settings += 2)
        assert_ok(settings_set(&chosen, settings[0], settings[1], error));
    Dataset dataset;
    assert_ok(source_load(&points_source, &chosen, arena, &dataset, error));
    return stimulus_of(dataset);
}

/* Rows of points that crowd together towards the right. */
static inline Stimulus *ramp(void) {
    Text table = text_start(arena);
    text_add(&table, "x,y\n");
    for (int row = 0; row <= 40; row++)
        for (int i = 0; i <= 200; i++)
            text_add(&table, "%.5f,%.3f\n", 8 * sqrt(i / 200.0), row * 0.15);
    return stimulus_from(table.chars, SETTINGS("tile_size", "1"));
}

static inline InputFrame aiming(Vec3 from, Vec3 at, bool clicks) {
    InputFrame input = frame_with_head(standing_head());
    TrackedPose aim = {pose_facing(from, along(from, glms_vec3_sub(from, at), 1)), POSE_TRACKED};
    input.hands[HAND_LEFT] =
        (HandInput){.device = DEVICE_INDEX, .grip = aim, .aim = aim, .trigger_held = clicks};
    if (clicks)
        input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_LEFT});
    return input;
}
