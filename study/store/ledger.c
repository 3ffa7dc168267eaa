#include "study/store/ledger.h"

#include "base/clock.h"
#include "study/store/stored_parts.h"
#include "study/store/study.h"
#include "study/trial.h"

#include <cJSON.h>
#include <math.h>
#include <sha2.h>
#include <string.h>

Ledger ledger_open(Database *database, const Schedule *schedule, Participant *participant,
                   const Station *station) {
    Ledger ledger = {database, schedule, .protocol_row = study_store(database, schedule->protocol)};
    participant_store(database, participant);
    ledger.participant_row = participant->row;
    ledger.session_row = database_run(
        database,
        "INSERT INTO sessions (participant_id, protocol_id, anchor_ns, anchor_utc_ns, version, "
        "display, runtime, headset, gpu, refresh_hz, swapchain_format, space) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
        VALUES(INTEGER(participant->row), INTEGER(ledger.protocol_row), INTEGER(clock_now_ns()),
               INTEGER(clock_utc_ns()), TEXT(VISTRIAL_VERSION), TEXT(station->display),
               TEXT(station->runtime), TEXT(station->headset), TEXT(station->gpu),
               REAL(station->refresh_hz), TEXT(station->swapchain_format), TEXT(station->space)));
    return ledger;
}

void ledger_note_simulation_seed(const Ledger *ledger, uint64_t seed) {
    database_run(ledger->database, "UPDATE sessions SET simulation_seed = ? WHERE id = ?",
                 VALUES(INTEGER(seed), INTEGER(ledger->session_row)));
}

static const char *settings_json(Settings settings, Arena *arena) {
    cJSON *object = cJSON_CreateObject();
    for (size_t i = 0; schema_setting(settings.schema, i); i++)
        cJSON_AddStringToObject(object, schema_setting(settings.schema, i)->name,
                                settings.values[i].text);
    char *printed = cJSON_PrintUnformatted(object);
    const char *json = printed ? text_copy(arena, printed) : NULL;
    cJSON_free(printed);
    cJSON_Delete(object);
    return json;
}

static int64_t trial_row(const Ledger *ledger, const Step *step) {
    Database *database = ledger->database;
    int64_t row =
        database_run(database, "SELECT id FROM trials WHERE participant_id = ? AND trial = ?",
                     VALUES(INTEGER(ledger->participant_row), INTEGER(step->trial)));
    if (row != 0)
        return row;
    const Protocol *protocol = ledger->schedule->protocol;
    const Block *block = step->item->block;
    row = database_run(
        database,
        "INSERT INTO trials (participant_id, trial, block, practice, task, sitting, attention) "
        "VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING id",
        VALUES(INTEGER(ledger->participant_row), INTEGER(step->trial), TEXT(block->name),
               INTEGER(step->practice), TEXT(block->task->schema.name), INTEGER(step->sitting),
               INTEGER(trial_rules(block, step->levels).attention)));
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (step_level_name(protocol, step, i))
            database_run(database, "INSERT INTO trial_levels VALUES (?, ?, ?)",
                         VALUES(INTEGER(row), TEXT(protocol->factors[i].name),
                                TEXT(step_level_name(protocol, step, i))));
    return row;
}

static const char *store_picture(Database *database, Bytes file, char *sha256) {
    if (!file.bytes)
        return NULL;
    SHA256Data((const uint8_t *)file.bytes, file.size, sha256);
    database_run(database, "INSERT OR IGNORE INTO pictures VALUES (?, ?)",
                 VALUES(TEXT(sha256), BLOB(file.bytes, file.size)));
    return sha256;
}

static void hash_stimulus(const Stimulus *stimulus, const char *prompt, const char *picture,
                          char *sha256) {
    size_t count = stimulus->dataset->areas.count;
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, (const uint8_t *)stimulus->values, count * sizeof(double));
    SHA256Update(&hash, (const uint8_t *)stimulus->targets, count * sizeof(bool));
    SHA256Update(&hash, (const uint8_t *)&stimulus->truth, sizeof(double));
    parts_hash(&stimulus->parts, &hash);
    SHA256Update(&hash, (const uint8_t *)prompt, strlen(prompt));
    if (picture)
        SHA256Update(&hash, (const uint8_t *)picture, strlen(picture));
    SHA256End(&hash, sha256);
}

static int64_t stimulus_row(const Ledger *ledger, int64_t trial, const Step *step,
                            const Stimulus *stimulus) {
    static const char *const responses[] = {"slider", "choice", "likert", "point"};
    Database *database = ledger->database;
    size_t count = stimulus->dataset->areas.count;
    const char *prompt = stimulus->prompt ? stimulus->prompt : "";
    const char *picture =
        store_picture(database, stimulus->picture.file, (char[SHA256_DIGEST_STRING_LENGTH]){0});
    char sha256[SHA256_DIGEST_STRING_LENGTH];
    hash_stimulus(stimulus, prompt, picture, sha256);
    int64_t row = database_run(database, "SELECT id FROM stimuli WHERE trial_id = ? AND sha256 = ?",
                               VALUES(INTEGER(trial), TEXT(sha256)));
    if (row != 0)
        return row;

    const Protocol *protocol = ledger->schedule->protocol;
    Settings vis = step_vis_settings(protocol, step);
    Settings task = settings_at(&step->item->block->task_settings, step->levels);
    Settings trial_settings = settings_at(&step->item->block->trial_settings, step->levels);
    Arena scratch = {0};
    row = database_run(
        database,
        "INSERT INTO stimuli (trial_id, dataset_id, sha256, truth, marking, vis, vis_settings, "
        "task_settings, trial_settings, prompt, response, answer_scale, options, picture) VALUES "
        "(?, (SELECT "
        "max(id) FROM datasets WHERE name = ?), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
        VALUES(INTEGER(trial), TEXT(step_level_name(protocol, step, protocol->dataset_factor)),
               TEXT(sha256), REAL(stimulus->truth),
               TEXT(stimulus->marking == MARK_LEADERS ? "leaders" : "outlines"),
               TEXT(vis.schema->name), TEXT(settings_json(vis, &scratch)),
               TEXT(settings_json(task, &scratch)), TEXT(settings_json(trial_settings, &scratch)),
               TEXT(prompt), TEXT(responses[stimulus->response.kind]),
               TEXT(trial_scale(&stimulus->response, &scratch)),
               TEXT(names_to_json(stimulus->response.options, &scratch)), TEXT(picture)));
    arena_clear(&scratch);
    parts_store(database, OF_STIMULUS, row, &stimulus->parts);
    for (size_t i = 0; i < count; i++)
        database_run(database, "INSERT INTO stimulus_values VALUES (?, ?, ?, ?)",
                     VALUES(INTEGER(row), INTEGER(i), REAL(stimulus->values[i]),
                            INTEGER(stimulus->targets[i])));
    for (size_t i = 0; i < stimulus->measure_count; i++)
        database_run(database, "INSERT INTO stimulus_measures VALUES (?, ?, ?)",
                     VALUES(INTEGER(row), TEXT(stimulus->measures[i].name),
                            REAL(stimulus->measures[i].value)));
    return row;
}

static void write_onset(Ledger *ledger, const Step *step, const Record *record) {
    int64_t trial = trial_row(ledger, step);
    int64_t stimulus = stimulus_row(ledger, trial, step, record->stimulus);
    ledger->onset_ns = record->time_ns;

    ledger->attempt_row = database_run(
        ledger->database,
        "INSERT INTO attempts (trial_id, attempt, session_id, stimulus_id, onset_ns) VALUES "
        "(?1, (SELECT count(*) + 1 FROM attempts WHERE trial_id = ?1), ?2, ?3, ?4) RETURNING id",
        VALUES(INTEGER(trial), INTEGER(ledger->session_row), INTEGER(stimulus),
               INTEGER(record->time_ns)));
}

static void write_pose(const Ledger *ledger, const Record *record) {
    TrackedPose tracked = record->sample.pose;
    Vec3 p = tracked.flags & POSE_POSITION_VALID ? tracked.pose.position : xyz(NAN, NAN, NAN);
    Quat q = tracked.flags & POSE_ORIENTATION_VALID ? tracked.pose.orientation
                                                    : (Quat){{NAN, NAN, NAN, NAN}};
    database_run(ledger->database, "INSERT INTO poses VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                 VALUES(INTEGER(ledger->attempt_row), TEXT(record->sample.name),
                        INTEGER(record->sample.index), INTEGER(record->time_ns - ledger->onset_ns),
                        REAL(p.x), REAL(p.y), REAL(p.z), REAL(q.x), REAL(q.y), REAL(q.z), REAL(q.w),
                        INTEGER(tracked.flags)));
}

static void finish_step(const Ledger *ledger, size_t step) {
    database_run(ledger->database,
                 "UPDATE participants SET next_step = max(next_step, ?1), redo_step = NULL, status "
                 "= iif(max(next_step, ?1) = ?2, 'complete', 'incomplete') WHERE id = ?3",
                 VALUES(INTEGER(step + 1), INTEGER(ledger->schedule->count),
                        INTEGER(ledger->participant_row)));
}

static void write_redo(const Ledger *ledger, const Step *step, const Record *record) {
    database_run(ledger->database,
                 "UPDATE attempts SET status = 'redone' WHERE trial_id = ? AND status = 'done'",
                 VALUES(INTEGER(trial_row(ledger, step))));
    database_run(ledger->database,
                 "UPDATE participants SET redo_step = ?, status = 'incomplete' WHERE id = ?",
                 VALUES(INTEGER(record->step), INTEGER(ledger->participant_row)));
}

static void write_outcome(const Ledger *ledger, const Record *record) {
    static const char *const statuses[] = {[ATTEMPT_INTERRUPTED] = "interrupted",
                                           [ATTEMPT_DONE] = "done",
                                           [ATTEMPT_SKIPPED] = "skipped",
                                           [ATTEMPT_REDONE] = "redone"};
    const Outcome *outcome = &record->outcome;
    database_run(ledger->database,
                 "UPDATE attempts SET status = ?, recentred = ?, dropped_frames = ? WHERE id = ?",
                 VALUES(TEXT(statuses[outcome->status]), INTEGER(outcome->recentred),
                        INTEGER(outcome->dropped_frames), INTEGER(ledger->attempt_row)));
    if (outcome->status == ATTEMPT_DONE)
        database_run(ledger->database,
                     "UPDATE attempts SET looked_until_ns = ?, answered_ns = ?, answer = ?, error "
                     "= ?, passed = ?, timed_out = ? WHERE id = ?",
                     VALUES(INTEGER(outcome->looked_until_ns), INTEGER(record->time_ns),
                            REAL(outcome->answer), REAL(outcome->error), INTEGER(outcome->passed),
                            INTEGER(outcome->timed_out), INTEGER(ledger->attempt_row)));
    if (outcome->status == ATTEMPT_DONE || outcome->status == ATTEMPT_SKIPPED)
        finish_step(ledger, record->step);
}

static void write_answer(const Ledger *ledger, const Step *step, const Record *record) {
    const Protocol *protocol = ledger->schedule->protocol;
    const Form *form = record->answer.form;
    size_t factor = step->ranked ? step->question->factor : step->subject;
    Arena scratch = {0};
    for (size_t i = 0; i < (form->kind == QUESTION_RANK ? form->option_count : 1); i++) {
        const char *item = step_level_name(protocol, step, step->subject);
        const char *text = NULL;
        double number = NAN;
        if (form->kind == QUESTION_RANK) {
            item = step->ranked ? protocol->factors[factor].levels.items[step->ranked[i]]
                                : form->options[i];
            number = (double)form->ranks[i];
        } else if (form->kind == QUESTION_LIKERT) {
            number = (double)form->cursor + 1;
        } else if (form->kind == QUESTION_NUMBER) {
            number = form->value;
        } else {
            text = form->kind == QUESTION_CHOICE ? form->options[form->cursor] : form->text;
        }
        database_run(
            ledger->database, "INSERT INTO answers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            VALUES(INTEGER(ledger->session_row), INTEGER(record->step), TEXT(step->question->name),
                   TEXT(question_kind_name(form->kind)),
                   TEXT(factor == NOT_FOUND ? NULL : protocol->factors[factor].name), TEXT(item),
                   REAL(number), TEXT(text), TEXT(question_scale(step->question, &scratch)),
                   INTEGER(record->answer.asked_ns), INTEGER(record->time_ns)));
    }
    arena_clear(&scratch);
    finish_step(ledger, record->step);
}

static void write_event(const Ledger *ledger, const Record *record) {
    const Schedule *schedule = ledger->schedule;
    size_t trial = record->step < schedule->count ? schedule->steps[record->step].trial : 0;
    database_run(ledger->database, "INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                 VALUES(INTEGER(ledger->session_row), INTEGER(record->time_ns),
                        INTEGER(record->step), trial ? INTEGER(trial) : NO_VALUE,
                        TEXT(record->event.name), TEXT(record->event.detail)));
}

void ledger_write(Ledger *ledger, const Record *record) {
    const Step *step = ledger->schedule->steps + record->step;
    switch (record->kind) {
    case RECORD_EVENT:
        write_event(ledger, record);
        break;
    case RECORD_ONSET:
        write_onset(ledger, step, record);
        break;
    case RECORD_POSE:
        write_pose(ledger, record);
        break;
    case RECORD_SCALAR:
        database_run(ledger->database, "INSERT INTO states VALUES (?, ?, ?, ?, ?, ?)",
                     VALUES(INTEGER(ledger->attempt_row), TEXT(record->sample.name),
                            INTEGER(record->sample.index),
                            INTEGER(record->time_ns - ledger->onset_ns), REAL(record->sample.value),
                            TEXT(record->sample.label)));
        break;
    case RECORD_OUTCOME:
        write_outcome(ledger, record);
        break;
    case RECORD_ANSWER:
        write_answer(ledger, step, record);
        break;
    case RECORD_REDO:
        write_redo(ledger, step, record);
        break;
    case RECORD_STEP_DONE:
        finish_step(ledger, record->step);
        break;
    }
}
