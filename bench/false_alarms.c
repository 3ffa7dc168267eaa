/* Counts how often each default test rejects when a protocol plants no effect, for
 * bench/false_alarms.py. It prints a line of tab-separated fields for each term: the test, the
 * term, the rejections at 0.05, and the failed fits.
 *
 * Usage: bench-false-alarms PROTOCOL RESPONSE PARTICIPANTS equal|unequal REPLICATES */
#include "app/techniques.h"
#include "study/catalogue_builder.h"
#include "study/power/power.h"
#include "study/protocol/load.h"
#include "study/report/prepared_analysis.h"

#include <stdlib.h>

/* Which steps a study with unequal cells has lost. */
typedef struct {
    const Protocol *protocol;
    size_t participants;
    size_t between; /* a factor of two groups, or NOT_FOUND */
    gsl_rng *random;
} Losses;

/* The first group has three eighths of the participants. Odd slots are in that group. */
static bool takes_part(const Losses *losses, size_t slot) {
    size_t first_group = losses->participants * 3 / 8;
    if (losses->between == NOT_FOUND)
        return slot <= losses->participants;
    return (slot + 1) / 2 <= (slot % 2 ? first_group : losses->participants - first_group);
}

/* Each participant loses 0, 20 or 40% of their trials at random. Within participants, the first
 * condition then loses a third of the rest. One participant lacks their last rating. */
static bool keeps(const void *choice, size_t slot, const Step *step) {
    const Losses *losses = choice;
    size_t condition = losses->protocol->condition_factor;
    bool within = losses->between != condition;
    if (!takes_part(losses, slot))
        return false;
    if (step->kind == STEP_QUESTION)
        return !(within && slot == 2 && step->position == step->out_of);
    double share = 1 - (0.2 * (double)(slot % 3));
    if (within && step->levels.of[condition] == 0)
        share *= 2.0 / 3;
    return gsl_rng_uniform(losses->random) < share;
}

static bool count_all(PowerDesc desc, const char *response, SimulatedStudy *study, Arena *arena,
                      Error *error) {
    Analyses plan = simulated_study_default_analyses(study, arena);
    for (size_t i = 0; i < plan.count; i++) {
        TermCounts counts;
        desc.analysis = plan.items[i];
        if (!text_equal(analysis_response_column(&desc.analysis, arena), response))
            continue;
        if (!power_count(&desc, study, arena, &counts, error))
            return false;
        for (const TermCount *term = counts.items; term < counts.items + counts.count; term++)
            printf("%s\t%s\t%zu\t%zu\n", desc.analysis.test, term->term, term->rejected,
                   term->failed);
    }
    return true;
}

int main(int argc, char **argv) {
    Arena arena = {0};
    Catalogue catalogue = catalogue_build(techniques_all(), &arena);
    Problems problems = {.arena = &arena};
    const Protocol *protocol =
        argc == 6 ? protocol_load(argv[1], &catalogue, &arena, &problems) : NULL;
    if (!protocol) {
        problems_print(&problems, stderr);
        return 2;
    }
    Losses losses = {.protocol = protocol,
                     .participants = strtoul(argv[3], NULL, 10),
                     .between = NOT_FOUND,
                     .random = random_stream(&arena, protocol->seed, STREAM_CHECK, 0, 0)};
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (protocol->factors[i].order == ORDER_BETWEEN)
            losses.between = i;
    bool unequal = text_equal(argv[4], "unequal");
    SimulatedStudy study = simulated_study_make(
        &(SimulatedStudyDesc){.protocol = protocol,
                              .participants = losses.participants * (unequal ? 2 : 1),
                              .keeps = unequal ? keeps : NULL,
                              .choice = &losses},
        &arena);
    PowerDesc desc = {.protocol = protocol,
                      .replicates = strtoul(argv[5], NULL, 10),
                      .alpha = 0.05,
                      .seed = protocol->seed,
                      .result = cJSON_CreateObject()};
    Error error;
    bool ok = count_all(desc, argv[2], &study, &arena, &error);
    if (!ok)
        error_print(&error, stderr);
    cJSON_Delete(desc.result);
    arena_clear(&arena);
    return !ok;
}
