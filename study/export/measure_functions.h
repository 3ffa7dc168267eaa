/* The SQL functions behind the computed columns of trials.csv:
 *
 *     trial_measure(ATTEMPT_ID, NAME)    a TrialMeasure of the attempt's logged trace
 *     log_error(ERROR)                   as in analysis/descriptive.h
 *
 * Measures are computed when they are read, one attempt at a time. They take no room in the
 * database, and follow from poses.csv and states.csv alone. */
#pragma once

#include "study/export/sample_reader.h"
#include "technique/technique.h"

typedef struct TraceCache TraceCache;

/* Gives the functions to this connection. No query of it may be under way. The result holds the
 * trace that they last read, and lasts as long as the database. */
TraceCache *measure_functions_register(Database *database, Techniques techniques);

/* Keeps each measure once it is computed, for a caller that reads the trials more than once. */
void trace_cache_keep_results(TraceCache *cache);

typedef enum { SAMPLES_OF_POSES, SAMPLES_OF_STATES, SAMPLE_KINDS } SampleKind;

SampleReader *trace_cache_reader(const TraceCache *cache, SampleKind kind);

/* Reads an attempt's trace before the functions ask for it, and gives the rows of each kind. */
void trace_cache_load(TraceCache *cache, int64_t attempt, size_t out_rows[SAMPLE_KINDS]);
