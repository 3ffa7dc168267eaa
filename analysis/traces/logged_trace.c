#include "analysis/traces/logged_trace.h"

PoseSeries logged_object(const LoggedTrace *trace, const char *name) {
    for (size_t i = 0; i < trace->object_count; i++)
        if (text_equal(trace->objects[i].name, name))
            return trace->objects[i];
    return (PoseSeries){.name = name};
}

StateSeries logged_state(const LoggedTrace *trace, const char *name) {
    for (size_t i = 0; i < trace->state_count; i++)
        if (text_equal(trace->states[i].name, name))
            return trace->states[i];
    return (StateSeries){.name = name};
}
