/* The writer thread. It owns the database for as long as it lives, so the thread that puts
 * records never touches the disk and never allocates. Samples reach the disk within a quarter of
 * a second, and everything else at once. */
#pragma once

#include "study/store/ledger.h"

typedef struct Recorder Recorder;

Recorder *recorder_create(Ledger ledger);
RecordSink recorder_sink(Recorder *recorder);

/* True, with the error, once a record could not be kept. Nothing is durable from then on. */
bool recorder_failed(Recorder *recorder, Error *error);

/* Writes what is left. Returns false if any record was lost. */
bool recorder_destroy(Recorder *recorder, Error *error);
