/* The writer thread. It owns the database for as long as it lives, so the thread that puts
 * records never touches the disk and never allocates. Samples reach the disk within a quarter of
 * a second, and everything else at once. What cannot be written is kept and tried again.
 *
 * If the file is deleted or replaced, the recorder moves the database to a rescue file (rescue.h),
 * and goes on there. */
#pragma once

#include "study/store/record_writer.h"

typedef struct Recorder Recorder;

Recorder *recorder_create(RecordWriter writer);

/* It is stalled while writing fails, or has fallen a second behind. After a rescue it says once
 * that it is stalled, so that the session pauses. */
RecordSink recorder_sink(Recorder *recorder);

typedef struct {
    int64_t written_ns; /* when data last reached the disk */
    bool stalled;
    bool overflowed; /* records have been lost, and the session must stop */
    Error failure;   /* its cause is empty unless the last try failed */
    const char
        *rescue; /* what to tell the user of the latest, or NULL; it lasts as the database does */
} RecorderHealth;

RecorderHealth recorder_health(Recorder *recorder);

/* Writes what is left. Returns false if any record was lost. */
bool recorder_destroy(Recorder *recorder, Error *error);
