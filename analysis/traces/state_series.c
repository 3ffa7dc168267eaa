#include "analysis/traces/state_series.h"

#include <assert.h>
#include <math.h>

double state_held_s(StateSeries state, size_t sample) {
    assert(sample < state.count);
    return sample + 1 < state.count ? state.samples[sample + 1].t_s - state.samples[sample].t_s : 0;
}

double state_duration_s(StateSeries state) {
    double seconds = 0;
    for (size_t i = 0; i < state.count; i++)
        seconds += state_held_s(state, i);
    return seconds;
}

double state_mean(StateSeries state) {
    double integral = 0;
    double seconds = 0;
    for (size_t i = 0; i < state.count; i++) {
        if (isnan(state.samples[i].value))
            continue;
        integral += state_held_s(state, i) * state.samples[i].value;
        seconds += state_held_s(state, i);
    }
    return seconds > 0 ? integral / seconds : NAN;
}

Names state_labels(StateSeries state, Arena *arena) {
    Names labels = {0};
    for (size_t i = 0; i < state.count; i++)
        if (names_find(labels, state.samples[i].label) == NOT_FOUND)
            names_add(&labels, arena, state.samples[i].label);
    return labels;
}

double state_seconds_with_label(StateSeries state, const char *label) {
    double seconds = state.count > 0 ? 0 : NAN;
    for (size_t i = 0; i < state.count; i++)
        if (text_equal(state.samples[i].label, label))
            seconds += state_held_s(state, i);
    return seconds;
}

static bool label_changes_at(StateSeries state, size_t sample) {
    return !text_equal(state.samples[sample - 1].label, state.samples[sample].label);
}

double state_label_changes(StateSeries state) {
    double changes = state.count > 0 ? 0 : NAN;
    for (size_t i = 1; i < state.count; i++)
        changes += label_changes_at(state, i);
    return changes;
}

const char *state_label_sequence(StateSeries state, Arena *arena) {
    if (state.count == 0)
        return NULL;
    Text sequence = text_start(arena);
    text_add(&sequence, "%s", state.samples[0].label);
    for (size_t i = 1; i < state.count; i++)
        if (label_changes_at(state, i))
            text_add(&sequence, " > %s", state.samples[i].label);
    return sequence.chars;
}
