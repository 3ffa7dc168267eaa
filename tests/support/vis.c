#include "support/vis.h"

Pose standing_head(void) {
    return pose_at(xyz(0, 1.6F, 0), 0, 0);
}

Shown show(const Vis *kind, const Stimulus *stimulus, const char *const *settings) {
    Settings *chosen = ARENA_NEW(arena, Settings, 1);
    *chosen = settings_with(settings_default(&kind->schema, arena), settings);
    Shown vis = {.kind = kind, .self = kind->create(arena)};
    kind->show(vis.self, chosen, stimulus, standing_head());
    return vis;
}

Stimulus *stimulus_of(Dataset dataset) {
    Dataset *kept = ARENA_NEW(arena, Dataset, 1);
    Stimulus *stimulus = ARENA_NEW(arena, Stimulus, 1);
    *kept = dataset;
    *stimulus = (Stimulus){.dataset = kept};
    if (kept->areas.count > 0)
        stimulus_add_areas(stimulus, arena);
    return stimulus;
}

VisState state_of(Shown vis) {
    VisState state = {.arena = arena};
    vis.kind->state(vis.self, &state);
    return state;
}

VisScalar scalar_of(Shown vis, const char *name) {
    VisState state = state_of(vis);
    return vis_state_scalar(&state, name);
}

InputFrame frame_with_head(Pose head) {
    return (InputFrame){.attending = true, .head = {head, POSE_TRACKED}};
}

void update(Shown vis, InputFrame input) {
    vis.kind->update(vis.self, &input, &(OutputFrame){0});
}

void carry(Shown vis, size_t object, Pose to, Pose head) {
    for (int moved = 0; moved < 2; moved++) {
        InputFrame input = frame_with_head(head);
        TrackedPose hand = {moved ? to : state_of(vis).objects[object].pose, POSE_TRACKED};
        input.hands[HAND_RIGHT] =
            (HandInput){.device = DEVICE_INDEX, .grip = hand, .aim = hand, .trigger_held = true};
        if (!moved)
            input_press(&input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_RIGHT});
        update(vis, input);
    }
    update(vis, frame_with_head(head));
}
