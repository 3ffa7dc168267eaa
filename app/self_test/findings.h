/* What the self-test has found, and the verdict that follows from it. */
#pragma once

#include "analysis/result.h"
#include "app/displays/display_device.h"

typedef enum { GRADE_OK, GRADE_WARNING, GRADE_PROBLEM } Grade;

typedef struct {
    Arena *arena;
    cJSON *json; /* the file to be sent; it must hold nothing about the person or their computer's
                    files */
    Grade worst;
} Findings;

/* Starts with the makes and versions of the runtime, the headset and the GPU. */
Findings findings_create(const Station *station, Arena *arena);
void findings_destroy(Findings *findings);

/* `check` is a word such as "floor". Returns the finding, so that its numbers can be added. */
cJSON *findings_add(Findings *findings, const char *check, Grade grade, const char *format, ...)
    PRINTF_LIKE(4);

/* One sentence. */
const char *findings_verdict(const Findings *findings);

/* A line for each finding. */
const char *findings_list(const Findings *findings);

void findings_write(Findings *findings, FILE *stream);
