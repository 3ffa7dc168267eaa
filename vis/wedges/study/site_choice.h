/* Chooses the sites of a trial. The first is the leader, and the second is measured against it.
 *
 * The range of their ratio always holds. Three more things hold as far as the dataset allows, in
 * this order: carbon can be read from the glyphs; the participant has seen none of the sites; and
 * no single cue (site_cues.h) gives the leader away. */
#pragma once

#include "technique/task.h"
#include "vis/wedges/study/forest_data.h"

typedef struct {
    const TaskRequest *request;
    const Forest *forest;
    SiteColumn measure;
    size_t count;
    Range shares; /* of the second's value in the leader's */
    /* If set, all the sites are compared, and none of the others is above the second. Otherwise
     * only the first two are, and the others may have any value. */
    bool all_compared;
} SiteChoiceDesc;

typedef struct {
    size_t sites[MAX_WORLDS];
    size_t seen_before; /* how many of them were in the participant's earlier trials */
    bool legible;       /* the glyphs show the measure well enough for the answer */
} SiteChoice;

/* Fails only if no sites of the dataset fit `shares`. */
bool site_choice_make(const SiteChoiceDesc *desc, SiteChoice *out_choice);
