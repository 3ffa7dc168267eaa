/* A sitting, run with no console, and what it tells an observer. */
#include "support/app.h"

#include "app/commands/command_line.h"
#include "app/frame/sitting.h"
#include "base/os/clock.h"
#include "study/store/query_row.h"

/* Each trial ends by itself, so that the experimenter's commands are enough to get through. */
static const Protocol *protocol_of_two_trials(void) {
    Catalogue catalogue = catalogue_make(NULL, arena);
    const Protocol *protocol = protocol_parse(
        "vistrial: 1\ndatasets: {us: {builtin: us-states}}\nconditions: {c: {vis: choropleth}}\n"
        "procedure: [block: {repeat: 2, task: {kind: comparison, exposure_s: 0.1}}]\n",
        "p.yaml", &catalogue, arena, &(Problems){.arena = arena});
    assert_non_null(protocol);
    return protocol;
}

static void run_until(Sitting *sitting, ScreenKind screen) {
    do
        assert_true(sitting_next_frame(sitting));
    while (sitting_status(sitting).screen != screen);
}

/* The query's column `value`, with a space after each row's. */
static const char *values_of(Database *database, const char *sql) {
    Text values = text_start(arena);
    for (sqlite3_stmt *row = database_query(database, sql, NO_VALUES);
         database_next(database, row);)
        text_add(&values, "%s ", row_text(row, "value"));
    return values.chars;
}

TEST(a_sitting_is_recorded_stopped_and_resumed_with_no_console) {
    Fonts *fonts = fonts_create(error);
    DisplayDevice *display = offscreen_display_create(16, 16, false, fonts, error);
    assert_ok(display != NULL);
    FrameLoop loop;
    frame_loop_open(&loop, display);
    Participant participant;
    SittingDesc desc = {.loop = &loop,
                        .database = database_open(scratch_path("s.db"), DATABASE_RECORD, error),
                        .protocol = protocol_of_two_trials(),
                        .participant = &participant};

    assert_ok(participant_choose(desc.database, "P1", KIND_REAL, &participant, error));
    Sitting *sitting = sitting_start(&desc, error);
    assert_ok(sitting != NULL);
    run_until(sitting, SCREEN_ANSWER);
    assert_false(sitting_status(sitting).allows[CONTROL_END_REST]);
    assert_false(sitting_control(sitting, CONTROL_SPOKEN_ANSWER, "101"));
    assert_true(sitting_control(sitting, CONTROL_SPOKEN_ANSWER, "37"));
    char note[] = "loose";
    assert_true(sitting_control(sitting, CONTROL_NOTE, note));
    memset(note, 'x', strlen(note));
    run_until(sitting, SCREEN_STIMULUS);
    sitting_request_stop(sitting);
    assert_false(sitting_next_frame(sitting));
    assert_int_equal(sitting_finish(sitting, error), SITTING_STOPPED);

    assert_ok(participant_choose(desc.database, "P1", KIND_REAL, &participant, error));
    sitting = sitting_start(&desc, error);
    assert_ok(sitting != NULL);
    assert_near(sitting_status(sitting).progress->results[1].answer, 37, 0);
    run_until(sitting, SCREEN_WELCOME_BACK);
    assert_true(sitting_control(sitting, CONTROL_RESUME, NULL));
    run_until(sitting, SCREEN_ANSWER);
    assert_true(sitting_control(sitting, CONTROL_SPOKEN_ANSWER, "5"));
    run_until(sitting, SCREEN_END);
    /* The second trial had been seen before the stop. */
    assert_int_equal(sitting_progress_means(sitting_status(sitting).progress).count, 1);
    assert_int_equal(sitting_finish(sitting, error), SITTING_COMPLETE);

    assert_string_equal(
        values_of(desc.database,
                  "SELECT coalesce(answer, status) AS value FROM attempts ORDER BY id"),
        "37.0 interrupted 5.0 ");
    assert_string_equal(
        values_of(desc.database, "SELECT detail AS value FROM events WHERE event = 'note'"),
        "loose ");
    database_close(desc.database);
    display->destroy(display);
    fonts_destroy(fonts);
}

static bool log_has(const Sitting *sitting, const char *text) {
    const ProgressLogEntry *entry = NULL;
    for (size_t age = 0;
         (entry = sitting_progress_log_entry(sitting_status(sitting).progress, age)) != NULL; age++)
        if (strstr(entry->text, text))
            return true;
    return false;
}

TEST(a_copy_made_on_the_last_screen_is_whole_and_a_rescue_is_logged_as_one) {
    Fonts *fonts = fonts_create(error);
    DisplayDevice *display = offscreen_display_create(16, 16, false, fonts, error);
    assert_ok(display != NULL);
    FrameLoop loop;
    frame_loop_open(&loop, display);
    Participant participant;
    SittingDesc desc = {.loop = &loop,
                        .database = database_open(scratch_path("e.db"), DATABASE_RECORD, error),
                        .protocol = protocol_of_two_trials(),
                        .participant = &participant};
    assert_ok(participant_choose(desc.database, "P1", KIND_REAL, &participant, error));
    Sitting *sitting = sitting_start(&desc, error);
    assert_ok(sitting != NULL);
    sitting_hold_open(sitting, true);
    for (int trial = 0; trial < 2; trial++) {
        run_until(sitting, SCREEN_ANSWER);
        assert_true(sitting_control(sitting, CONTROL_SPOKEN_ANSWER, "37"));
    }
    run_until(sitting, SCREEN_END);
    Bytes bytes;
    assert_ok(file_read(scratch_path("e.db"), 1 << 26, arena, &bytes, error));
    assert_ok(file_write(scratch_path("copy.db"), bytes, error));
    Database *copy = database_open(scratch_path("copy.db"), DATABASE_READ, error);
    assert_ok(copy != NULL);
    assert_string_equal(values_of(copy, "SELECT status AS value FROM attempts"), "done done ");
    database_close(copy);

    file_remove(scratch_path("e.db"));
    while (!sitting_status(sitting).disk.rescue)
        assert_true(sitting_next_frame(sitting));
    assert_true(sitting_next_frame(sitting));
    assert_true(log_has(sitting, "saved in a rescue file"));
    assert_int_equal(sitting_finish(sitting, error), SITTING_COMPLETE);
    database_close(desc.database);
    display->destroy(display);
    fonts_destroy(fonts);
}

static SittingProgress progress_of(const char *procedure) {
    Schedule *schedule = ARENA_NEW(arena, Schedule, 1);
    *schedule = schedule_make(protocol_of(text_format(arena, PREAMBLE "procedure: %s", procedure)),
                              1, arena);
    Database *database = database_open(scratch_path("m.db"), DATABASE_EDIT, error);
    SittingProgress progress = sitting_progress_load(schedule, database, 0, 0, arena);
    database_close(database);
    return progress;
}

/* To a trial whose truth is 50. */
static void answer(SittingProgress *progress, size_t step, double given, double looking_s) {
    Trial trial = {.stimulus.truth = answer_number(50)};
    Outcome outcome = {.status = ATTEMPT_DONE,
                       .looked_until_ns = ns_from_s(1 + looking_s),
                       .answer = answer_number(given),
                       .error = fabs(given - 50)};
    sitting_progress_add(
        progress,
        &(Record){.kind = RECORD_ONSET, .time_ns = NS_PER_S, .step = step, .trial = &trial});
    sitting_progress_add(progress,
                         &(Record){.kind = RECORD_OUTCOME, .step = step, .outcome = outcome});
}

static void add_event(SittingProgress *progress, const char *name, const char *detail) {
    sitting_progress_add(
        progress, &(Record){.kind = RECORD_EVENT, .event = {.name = name, .detail = detail}});
}

TEST(the_means_leave_out_practice_checks_of_attention_and_redone_trials) {
    SittingProgress progress =
        progress_of("[block: {cross: [condition], practice: {trials: 1}, task: {kind: comparison}},"
                    " block: {name: check, with: {condition: a}, task: {kind: comparison, "
                    "attention: true, tolerance: 5}}]");
    answer(&progress, 0, 0, 20);
    answer(&progress, 1, 54, 10);
    answer(&progress, 2, 42, 0.8);
    answer(&progress, 3, 100, 30);
    answer(&progress, 4, 90, 40);
    sitting_progress_add(&progress, &(Record){.kind = RECORD_REDO, .step = 3});
    ScoredMeans means = sitting_progress_means(&progress);
    assert_int_equal(means.count, 2);
    assert_near(means.error, 6, 1e-9);
    assert_near(means.looking_s, 5.4, 1e-9);
}

TEST(the_log_warns_of_a_fast_answer_and_lost_tracking_and_keeps_its_newest_entries) {
    SittingProgress progress =
        progress_of("[block: {cross: [condition], task: {kind: comparison}}]");
    answer(&progress, 1, 42, 0.8);
    add_event(&progress, "head-tracking", "gained");
    add_event(&progress, "head-tracking", "lost");
    assert_int_equal(progress.log_count, 2);
    assert_string_equal(sitting_progress_log_entry(&progress, 1)->text,
                        "Very fast: trial 2 took 0.8 s");
    assert_true(sitting_progress_log_entry(&progress, 0)->warning &&
                sitting_progress_log_entry(&progress, 1)->warning);
    for (int i = 1; i <= 100; i++)
        add_event(&progress, "note", text_format(arena, "%d", i));
    assert_string_equal(sitting_progress_log_entry(&progress, 0)->note, "100");
    assert_null(sitting_progress_log_entry(&progress, PROGRESS_LOG_LENGTH));
}
