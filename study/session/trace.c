#include "study/session/trace.h"

#include "base/os/clock.h"

#include <math.h>

void trace_frame(Trace *trace, const InputFrame *input, const VisState *vis, size_t step,
                 RecordSink sink) {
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
    record.sample.pose = input->head;
    sink.put(sink.self, &record);
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        record.sample.name = hand_name(hand);
        record.sample.pose = input->hands[hand].grip;
        sink.put(sink.self, &record);
    }
    for (size_t i = 0; i < vis->object_count; i++) {
        record.sample.name = vis->objects[i].name;
        record.sample.pose = (TrackedPose){vis->objects[i].pose, POSE_TRACKED};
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
