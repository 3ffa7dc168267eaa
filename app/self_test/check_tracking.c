#include "app/self_test/check_tracking.h"

#include <math.h>

static const double least_duration_s = 5, longest_duration_s = 15;
/* A device that only reports its direction, or whose pose has frozen, never moves this far. */
static const float least_travel_m = 0.15F;

typedef struct {
    const char *name;
    bool seen;
    Vec3 first;
    float travel_m; /* the furthest from `first` */
    size_t frames, tracked_frames;
} TrackedDevice;

static void follow(TrackedDevice *device, TrackedPose pose) {
    device->frames++;
    if (!pose_is_tracked(pose))
        return;
    device->tracked_frames++;
    device->first = device->seen ? device->first : pose.pose.position;
    device->seen = true;
    device->travel_m =
        fmaxf(device->travel_m, glms_vec3_distance(device->first, pose.pose.position));
}

static void report_tracking(Findings *findings, const TrackedDevice *device) {
    double share = (double)device->tracked_frames / fmax(1, (double)device->frames);
    cJSON *finding = NULL;
    if (share < 0.98)
        finding =
            findings_add(findings, "tracking", share < 0.9 ? GRADE_PROBLEM : GRADE_WARNING,
                         "The %s was tracked in only %.0f%% of frames. Check the lighting and "
                         "the base stations, and cover any mirrors.",
                         device->name, floor(100 * share));
    else if (device->travel_m < least_travel_m)
        finding = findings_add(findings, "tracking", GRADE_PROBLEM,
                               "The %s did not move by more than %.0f cm. If you moved it further, "
                               "its position is not being tracked.",
                               device->name, ceil(100.0 * device->travel_m));
    else
        finding = findings_add(findings, "tracking", GRADE_OK, "The %s is tracked.", device->name);
    result_put(finding, FIELDS(STR("device", device->name), NUM("tracked_share", share)));
}

void check_tracking(Guide *guide) {
    const InputFrame *input = &guide->frame.input;
    TrackedDevice head = {.name = "headset"};
    TrackedDevice hands[HAND_COUNT] = {{.name = "left controller"}, {.name = "right controller"}};
    guide_say(guide, "Tracking", "Lean to the left and to the right, and wave the controllers.");
    bool all_moved = false;
    while (guide->shown_s < (all_moved ? least_duration_s : longest_duration_s)) {
        if (!guide_next_frame(guide))
            return;
        if (!input->attending)
            continue;
        follow(&head, input->head);
        all_moved = head.travel_m >= least_travel_m;
        for (Hand hand = 0; hand < HAND_COUNT; hand++) {
            TrackedPose pose = input->hands[hand].grip;
            pose.flags &= input->hands[hand].aim.flags;
            if (input->hands[hand].device != DEVICE_NONE || hands[hand].frames > 0)
                follow(&hands[hand], pose);
            all_moved =
                all_moved && (hands[hand].frames == 0 || hands[hand].travel_m >= least_travel_m);
        }
    }
    report_tracking(&guide->findings, &head);
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        if (hands[hand].frames > 0)
            report_tracking(&guide->findings, &hands[hand]);
}

/* NAN if no trigger was pulled in time. */
static double await_height_m(Guide *guide) {
    while (guide->shown_s < longest_duration_s && guide_next_frame(guide))
        for (Hand hand = 0; hand < HAND_COUNT; hand++)
            if (guide_press(guide, PRESS_TRIGGER, hand) &&
                pose_is_tracked(guide->frame.input.hands[hand].grip))
                return guide->frame.input.hands[hand].grip.pose.position.y;
    return NAN;
}

void check_floor(Guide *guide) {
    /* The middle of a controller's handle is a few centimetres above what it lies on. */
    static const Range on_floor_m = {-0.05, 0.12};
    static const Range near_floor_m = {-0.15, 0.25};
    guide_say(guide, "Floor", "Lay a controller on the floor, and pull its trigger there.");
    double height_m = await_height_m(guide);
    if (guide->status != FRAME_READY)
        return;
    Findings *findings = &guide->findings;
    if (isnan(height_m)) {
        findings_add(findings, "floor", GRADE_WARNING,
                     "The floor's height was not checked, because no tracked controller's trigger "
                     "was pulled.");
        return;
    }
    cJSON *finding =
        range_holds(on_floor_m, height_m)
            ? findings_add(findings, "floor", GRADE_OK, "The floor is at the right height.")
            : findings_add(findings, "floor",
                           range_holds(near_floor_m, height_m) ? GRADE_WARNING : GRADE_PROBLEM,
                           "A controller on the floor was %.0f cm %s the runtime's floor, so every "
                           "recorded height would be wrong. Repeat the runtime's room setup.",
                           fabs(100 * height_m), height_m > 0 ? "above" : "below");
    result_put(finding, FIELDS(NUM("controller_height_m", round(100 * height_m) / 100)));
    guide_tell(guide, "Floor",
               "Thank you. Pick it up again, and stand or sit as a participant would.", 4);
}
