#include "study/store/recorder.h"

#include "base/clock.h"
#include "base/worker.h"

/* At 90 Hz with every frame sampled, the queue rides out a stall of about a minute. */
enum { QUEUE_LENGTH = 1 << 15, LONGEST_WAIT_MS = 250 };

struct Recorder {
    Arena arena;
    Ledger ledger;
    Worker worker;
    Record *queue;
    /* Counts of records since the start, under the lock. */
    size_t put, written;
    size_t urgent;   /* the writer should not wait while fewer than this are written */
    size_t required; /* the session may not go on while fewer than this are written */
    bool failed;
    Error failure;
};

static void write_batch(Recorder *recorder) {
    size_t first = recorder->written;
    size_t end = recorder->put;
    worker_unlock(&recorder->worker);
    Error error;
    database_begin(recorder->ledger.database);
    for (size_t i = first; i < end; i++)
        ledger_write(&recorder->ledger, &recorder->queue[i % QUEUE_LENGTH]);
    bool ok = database_commit(recorder->ledger.database, &error);
    worker_lock(&recorder->worker);
    if (ok) {
        recorder->written = end;
    } else {
        recorder->failed = true;
        recorder->failure = error;
    }
}

static void write_until_stopped(void *context) {
    Recorder *recorder = context;
    Worker *worker = &recorder->worker;
    worker_lock(worker);
    while (!recorder->ledger.database->failed &&
           !(worker->stopping && recorder->written == recorder->put)) {
        if (!worker->stopping && recorder->written >= recorder->urgent)
            worker_wait_until(worker, clock_now_ns() + LONGEST_WAIT_MS * NS_PER_MS);
        if (recorder->written < recorder->put)
            write_batch(recorder);
    }
    worker_unlock(worker);
}

static void put_record(void *self, const Record *record) {
    Recorder *recorder = self;
    worker_lock(&recorder->worker);
    if (!recorder->failed && recorder->put - recorder->written == QUEUE_LENGTH) {
        recorder->failed = true;
        error_in(&recorder->failure, recorder->ledger.database->path,
                 "the disk has stopped keeping up");
        error_hint(&recorder->failure, "record to a local disk that nothing else is busy with");
    }
    if (!recorder->failed) {
        recorder->queue[recorder->put++ % QUEUE_LENGTH] = *record;
        bool sample = record->kind == RECORD_POSE || record->kind == RECORD_SCALAR;
        if (!sample && record->kind != RECORD_EVENT)
            recorder->required = recorder->put;
        if (!sample || recorder->put - recorder->written == QUEUE_LENGTH / 8) {
            recorder->urgent = recorder->put;
            worker_signal(&recorder->worker);
        }
    }
    worker_unlock(&recorder->worker);
}

static bool is_durable(void *self) {
    Recorder *recorder = self;
    worker_lock(&recorder->worker);
    bool durable = !recorder->failed && recorder->written >= recorder->required;
    worker_unlock(&recorder->worker);
    return durable;
}

Recorder *recorder_create(Ledger ledger) {
    Arena arena = {0};
    Recorder *recorder = ARENA_NEW(&arena, Recorder, 1);
    Record *queue = ARENA_NEW(&arena, Record, QUEUE_LENGTH);
    *recorder = (Recorder){.arena = arena, .ledger = ledger, .queue = queue};
    worker_start(&recorder->worker, write_until_stopped, recorder);
    return recorder;
}

RecordSink recorder_sink(Recorder *recorder) {
    return (RecordSink){put_record, is_durable, recorder};
}

bool recorder_failed(Recorder *recorder, Error *error) {
    worker_lock(&recorder->worker);
    bool failed = recorder->failed;
    if (failed)
        *error = recorder->failure;
    worker_unlock(&recorder->worker);
    return failed;
}

bool recorder_destroy(Recorder *recorder, Error *error) {
    worker_stop(&recorder->worker);
    bool ok = !recorder->failed;
    if (!ok)
        *error = recorder->failure;
    Arena arena = recorder->arena;
    arena_clear(&arena);
    return ok;
}
