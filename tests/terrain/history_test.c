#include "support/technique.h"

#include "app/commands/command_line.h"
#include "study/design/step_stimulus.h"
#include "study/protocol/load.h"

static const char *const study =
    "vistrial: 1\n"
    "datasets: {hills: {kind: terrain, builtin: jacksboro, grid: 4, generate: 500}}\n"
    "conditions: {model: {vis: terrain}}\n"
    "procedure: [block: {repeat: 12, practice: {trials: 4}, task: {kind: terrain-value}}]\n";

static size_t target_of(const Trial *trial) {
    return (size_t)data_table_number(stimulus_table(&trial->stimulus, "marked"), "zone");
}

/* The grid has 16 cells. A resumed session starts without a history, and a preview jumps about. */
TEST(practice_and_scored_trials_share_no_target_in_whatever_order_they_are_made) {
    Catalogue catalogue = catalogue_make(NULL, arena);
    const Protocol *protocol =
        protocol_parse(study, "p.yaml", &catalogue, arena, &(Problems){.arena = arena});
    assert_non_null(protocol);
    Schedule schedule = schedule_make(protocol, 1, arena);
    assert_int_equal(schedule.count, 16);
    StimulusHistory history = {0};
    size_t times[16] = {0};
    for (size_t i = 0; i < schedule.count; i++) {
        const Step *step = &schedule.steps[7 * i % schedule.count];
        Trial alone = step_trial(protocol, step, arena);
        Trial in_session = alone;
        assert_ok(step_generate(&schedule, step, &alone, arena, error));
        assert_ok(step_generate_with_history(&history, &schedule, step, &in_session, arena, error));
        assert_int_equal(target_of(&in_session), target_of(&alone));
        assert_int_equal(++times[target_of(&alone)], 1);
    }
    arena_clear(&history.arena);
}
