/* A correction is a change to what participants are shown that holds for every protocol, because
 * the earlier behaviour was a fault: in how a task makes its trials, say, or in how targets are
 * marked. Each session records the corrections that its program had. So a study that is under way
 * is told before its next session, and its report says who saw which. */
#pragma once

typedef struct {
    const char *name; /* stored in databases, so it never changes; lower case, with hyphens */
    /* It concerns a study that uses any of these. Each list ends with NULL, and may itself be NULL.
     * They hold the names that a protocol gives after `vis` and `kind`. */
    const char *const *views, *const *tasks, *const *sources;
    const char *text; /* one sentence for the experimenter, about what participants now get */
} Correction;
