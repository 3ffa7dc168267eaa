/* Small tables, and scripted hands, for the tests of ImAxes. */
#pragma once

#include "data/tables/table_reader.h"
#include "support/vis.h"
#include "vis/imaxes/imaxes.h"
#include "vis/imaxes/study/shown_columns.h"

static inline Stimulus *table_in(const char *path) {
    TextTable table;
    Dataset dataset = {.kind = "table"};
    assert_ok(table_read(&(TableDesc){.path = path}, arena, &table, error) &&
              columns_from_table(&table, &(ColumnsDesc){0}, arena, &dataset.tables, &dataset.notes,
                                 error));
    return stimulus_of(dataset);
}

/* `a` and `b` run from 0 to 100 and `c` from 0 to 1000; `gappy` lacks the last row. */
static inline Stimulus *five_rows(void) {
    return table_in(scratch_file("five.csv", "a,b,c,kind,same,gappy\n"
                                             "0,100,0,x,7,0\n"
                                             "27,0,1000,y,7,100\n"
                                             "52,77,500,x,7,52\n"
                                             "77,27,250,y,7,53\n"
                                             "100,52,750,y,7,\n"));
}

/* Along an axis of the default length, for a share of a column without missing values. */
static inline float metres_along(float share) {
    return 0.28F * (0.06F + 0.87F * share);
}

/* The labels of the scalars whose names start so, in the order of the alphabet. */
static inline const char *labels_of(Shown vis, const char *start) {
    VisState state = state_of(vis);
    Text all = text_start(arena);
    for (;;) {
        VisScalar *first = NULL;
        for (VisScalar *scalar = state.scalars; scalar < state.scalars + state.scalar_count;
             scalar++)
            if (scalar->label && !strncmp(scalar->name, start, strlen(start)) &&
                (!first || strcmp(scalar->label, first->label) < 0))
                first = scalar;
        if (!first)
            return all.chars;
        text_add(&all, "%s%s", all.length ? "; " : "", first->label);
        first->label = NULL;
    }
}

typedef struct {
    Shown vis;
    InputFrame input;
    OutputFrame output; /* the strongest since it was last zeroed */
} TestParticipant;

static inline TestParticipant participant_of(Shown vis) {
    return (TestParticipant){.vis = vis, .input = frame_with_head(standing_head())};
}

static inline void run_frames(TestParticipant *participant, int frames) {
    for (; frames > 0; frames--) {
        OutputFrame output = {0};
        participant->input.display_ns += 1000 * 1000 * 1000 / 90;
        participant->vis.kind->update(participant->vis.self, &participant->input, &output);
        participant->input.press_count = 0;
        for (Hand hand = 0; hand < HAND_COUNT; hand++) {
            participant->output.vibration[hand] =
                fmaxf(participant->output.vibration[hand], output.vibration[hand]);
            HandInput *input = &participant->input.hands[hand];
            input->push_m = input->turn_right_deg = input->turn_down_deg = 0;
        }
    }
}

/* Its ray points back over the shoulder, at nothing. */
static inline void put_hand(TestParticipant *participant, Hand hand, Vec3 position,
                            float roll_deg) {
    HandInput *input = &participant->input.hands[hand];
    input->device = DEVICE_INDEX;
    input->grip =
        (TrackedPose){{position, glms_quatv(glm_rad(roll_deg), xyz(0, 0, -1))}, POSE_TRACKED};
    input->aim = (TrackedPose){pose_at(position, 180, 60), POSE_TRACKED};
}

/* Puts the hand there, and keeps it still for a third of a second. */
static inline void move_hand(TestParticipant *participant, Hand hand, Vec3 position,
                             float roll_deg) {
    put_hand(participant, hand, position, roll_deg);
    run_frames(participant, 30);
}

static inline void point_mouse(TestParticipant *participant, Vec3 at) {
    Vec3 eye = xyz(0, 1.6F, 0.5F);
    HandInput *mouse = &participant->input.hands[HAND_RIGHT];
    mouse->device = DEVICE_MOUSE;
    mouse->grip = mouse->aim = (TrackedPose){{eye, pose_facing(at, eye).orientation}, POSE_TRACKED};
    run_frames(participant, 30);
}

static inline void set_trigger(TestParticipant *participant, Hand hand, bool down) {
    participant->input.hands[hand].trigger_held = down;
    if (down)
        input_press(&participant->input, (Press){.kind = PRESS_TRIGGER, .hand = hand});
    run_frames(participant, 1);
}

static inline Pose pose_of(Shown vis, const char *name) {
    VisState state = state_of(vis);
    const Pose *pose = vis_state_object(&state, name);
    assert_non_null(pose);
    return pose ? *pose : standing_head();
}
