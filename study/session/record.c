#include "study/session/record.h"

static void discard(void *self, const Record *record) {
    (void)self, (void)record;
}

static bool always_durable(void *self) {
    (void)self;
    return true;
}

RecordSink record_sink_none(void) {
    return (RecordSink){.put = discard, .durable = always_durable};
}
