#include "app/console/monitor.h"

#include "base/os/clock.h"
#include "base/utf8.h"
#include "study/tasks/trial.h"

#include <math.h>

/* Finding the targets and reading a legend takes longer than this. */
static const double very_fast_s = 1.5;

Monitor monitor_make(const Schedule *schedule, Database *database, int64_t participant_row,
                     Arena *arena) {
    Monitor monitor = {schedule, ARENA_NEW(arena, Result, schedule->trial_count + 1),
                       .start_ns = clock_now_ns()};
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT trial, answer, truth, error, (looked_until_ns - onset_ns) / 1e9, "
                       "response IN ('choice', 'point') "
                       "FROM trials t JOIN attempts a ON a.trial_id = t.id "
                       "JOIN stimuli m ON m.id = stimulus_id WHERE participant_id = ? AND status = "
                       "'done' AND trial BETWEEN 1 AND ? ORDER BY a.id",
                       VALUES(INTEGER(participant_row), INTEGER(schedule->trial_count)));
    while (database_next(database, row)) {
        monitor.latest = (size_t)sqlite3_column_int64(row, 0);
        monitor.results[monitor.latest] = (Result){true,
                                                   database_real(row, 1),
                                                   database_real(row, 2),
                                                   database_real(row, 3),
                                                   database_real(row, 4),
                                                   sqlite3_column_int(row, 5)};
    }
    return monitor;
}

PRINTF_LIKE(4)
static void add_entry(Monitor *monitor, const Record *record, bool warning, const char *format,
                      ...) {
    LogEntry *entry = &monitor->log[monitor->log_count++ % LOG_LENGTH];
    *entry = (LogEntry){fmax(0, s_from_ns(record->time_ns - monitor->start_ns)), warning};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->text, sizeof entry->text, format, arguments);
    va_end(arguments);
    utf8_drop_broken_end(entry->text);
}

static void take_event(Monitor *monitor, const Record *record) {
    static const struct {
        const char *name, *detail; /* NULL for any */
        bool warning;
        const char *text;
    } said[] = {
        {"paused", "away", true, "Paused: the headset is off or unfocused"},
        {"paused", "participant", true, "The participant asked for a pause"},
        {"paused", "controller", true, "Paused: the controller was lost"},
        {"paused", "disk", true, "Paused: data is not reaching the disk"},
        {"paused", "experimenter", false, "Paused"},
        {"resumed", NULL, false, "Resumed"},
        {"disk", NULL, false, "The disk has caught up; nothing was lost"},
        {"head-tracking", "lost", true, "Tracking of the head was lost"},
        {"left-tracking", "lost", true, "Tracking of the left hand was lost"},
        {"right-tracking", "lost", true, "Tracking of the right hand was lost"},
        {"recentred", NULL, false, "Recentred"},
        {"rest-ended", NULL, false, "Rest ended early"},
        {"restart", NULL, false, "Trial restarted"},
        {"redo", NULL, false, "Last trial to be done again"},
        {"attention", "failed", true, "An attention check was failed"},
        {"criterion", "missed", true, "Practice ended without its criterion"},
        {"criterion", "met", false, "The practice criterion was met"},
        {"skip", NULL, false, "Step skipped"},
        {"spoken-answer", NULL, false, "Spoken answer entered"},
    };
    if (text_equal(record->event.name, "note"))
        add_entry(monitor, record, false, "Note: %s", record->event.detail);
    for (size_t i = 0; i < COUNT_OF(said); i++)
        if (text_equal(record->event.name, said[i].name) &&
            (!said[i].detail || text_equal(record->event.detail, said[i].detail)))
            add_entry(monitor, record, said[i].warning, "%s", said[i].text);
}

static void take_outcome(Monitor *monitor, const Step *step, const Record *record) {
    const Outcome *outcome = &record->outcome;
    monitor->dropped_frames += outcome->dropped_frames;
    if (outcome->status != ATTEMPT_DONE)
        return;
    Result result = {true,
                     answer_as_number(outcome->answer),
                     monitor->truth,
                     outcome->error,
                     s_from_ns(outcome->looked_until_ns - monitor->onset_ns),
                     monitor->binary};
    monitor->latest = step->trial;
    monitor->results[step->trial] = result;
    if (outcome->timed_out)
        add_entry(monitor, record, true, "No answer within the time limit");
    else if (result.time_s < very_fast_s && !monitor->exposure_is_fixed)
        add_entry(monitor, record, true, "Very fast: %s %zu took %.1f s",
                  step->practice ? "practice" : "trial", step->position, result.time_s);
}

void monitor_take(Monitor *monitor, const Record *record) {
    const Step *step = monitor->schedule->steps + record->step;
    if (record->kind == RECORD_EVENT) {
        take_event(monitor, record);
    } else if (record->kind == RECORD_ONSET) {
        monitor->onset_ns = record->time_ns;
        monitor->truth = answer_as_number(record->trial->stimulus.truth);
        monitor->exposure_is_fixed = record->trial->rules.exposure_s > 0;
        monitor->binary = !response_is_scale(&record->trial->stimulus.response);
    } else if (record->kind == RECORD_OUTCOME) {
        take_outcome(monitor, step, record);
    } else if (record->kind == RECORD_REDO) {
        monitor->results[step->trial].done = false;
    }
}

Tally monitor_tally(const Monitor *monitor) {
    Tally tally = {0};
    size_t scored = 0;
    const Schedule *schedule = monitor->schedule;
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++) {
        const Result *result = &monitor->results[step->trial];
        if (!result->done || step->practice)
            continue;
        scored += !isnan(result->error);
        tally = (Tally){tally.count + 1, tally.error + fmax(result->error, 0),
                        tally.time_s + result->time_s};
    }
    return (Tally){tally.count, scored ? tally.error / (double)scored : NAN,
                   tally.count ? tally.time_s / (double)tally.count : NAN};
}
