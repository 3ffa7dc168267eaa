#include "study/session/trace.h"

#include "base/os/clock.h"

#include <math.h>

Trace trace_start(int64_t onset_ns, double rate_hz) {
    return (Trace){.onset_ns = onset_ns, .rate_hz = rate_hz, .origin = pose_at(xyz(0, 0, 0), 0, 0)};
}

void trace_move_origin(Trace *trace, Pose recentring, bool estimated) {
    trace->origin = pose_compose(trace->origin, pose_inverse(recentring));
    trace->origin_moved = true;
    trace->origin_estimated = trace->origin_estimated || estimated;
}

static TrackedPose as_at_onset(const Trace *trace, TrackedPose tracked) {
    if (trace->origin_moved)
        tracked.pose = pose_compose(trace->origin, tracked.pose);
    return tracked;
}

Record trace_move_scene(Trace *trace, Pose scene_pose, const char *cause) {
    trace->scene_jumped = trace->next_index > 0;
    return (Record){.kind = RECORD_SCENE_MOVE,
                    .move = {.cause = cause,
                             .scene = pose_compose(trace->origin, scene_pose),
                             .origin = trace->origin,
                             .origin_estimated = trace->origin_estimated}};
}

void trace_frame(Trace *trace, const InputFrame *input, const Screen *screen, const VisState *vis,
                 size_t step, RecordSink sink) {
    int64_t index = trace->next_index;
    if (isfinite(trace->rate_hz)) {
        double since_s = s_from_ns(input->display_ns - trace->onset_ns);
        double reach_s = fmin(s_from_ns(input->period_ns), 0.99 / trace->rate_hz) / 2;
        index = (int64_t)floor((since_s + reach_s) * trace->rate_hz);
    }
    if (index < trace->next_index)
        return;
    trace->next_index = index + 1;

    Record record = {.kind = RECORD_POSE, .time_ns = input->display_ns, .step = step};
    record.sample.index = index;
    record.sample.name = "head";
    record.sample.pose = as_at_onset(trace, input->head);
    sink.put(sink.self, &record);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        record.sample.name = hand_name(hand);
        record.sample.pose = as_at_onset(trace, input->hands[hand].grip);
        sink.put(sink.self, &record);
    }
    /* The scene's jump is not the participant's doing. Marking the sample after it as not tracked
     * keeps it out of every measure of movement, also of one that is made from poses.csv. */
    uint8_t flags = trace->scene_jumped ? POSE_VALID : POSE_TRACKED;
    trace->scene_jumped = false;
    for (size_t i = 0; i < vis->object_count; i++) {
        Pose pose = vis->objects[i].pose;
        if (screen->scene_moved)
            pose = pose_compose(screen->scene_pose, pose);
        record.sample.name = vis->objects[i].name;
        record.sample.pose = as_at_onset(trace, (TrackedPose){pose, flags});
        sink.put(sink.self, &record);
    }
    record.kind = RECORD_SCALAR;
    for (size_t i = 0; i < vis->scalar_count; i++) {
        record.sample.name = vis->scalars[i].name;
        record.sample.value = vis->scalars[i].value;
        record.sample.label = vis->scalars[i].label;
        sink.put(sink.self, &record);
    }
}
