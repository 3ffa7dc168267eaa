/* Whether someone who began under an earlier version of the protocol can go on under this one. */
#include "study/store/participants.h"
#include "study/store/stored_settings.h"

#define SHOWN                                                                                      \
    "FROM stimuli m JOIN trials t ON t.id = trial_id WHERE participant_id = ?1 AND trial = ?2 "

static int64_t count_changed_settings(Database *database, int64_t participant,
                                      const Protocol *protocol, const Step *step) {
    Arena scratch = {0};
    Trial trial = step_trial(protocol, step, &scratch);
    int64_t changes = database_run(
        database,
        "SELECT count(*) " SHOWN "AND (vis != ?3 OR NOT instr(?4, coalesce(picture, '')) OR "
        "(SELECT d.sha256 != (SELECT sha256 FROM datasets WHERE name = d.name ORDER BY id DESC) "
        "FROM datasets d WHERE d.id = dataset_id) OR "
        "EXISTS (SELECT 1 FROM attempts JOIN sessions s ON s.id = session_id JOIN protocols r ON "
        "r.id = protocol_id WHERE stimulus_id = m.id AND seed != ?5))",
        VALUES(INTEGER(participant), INTEGER(step->trial), TEXT(trial.vis->schema.name),
               TEXT(protocol->tables), INTEGER(protocol->seed)));
    sqlite3_stmt *row =
        database_query(database, "SELECT vis_settings, task_settings, trial_settings " SHOWN,
                       VALUES(INTEGER(participant), INTEGER(step->trial)));
    while (database_next(database, row))
        changes += settings_changed_since(&trial.vis_settings, database_text(row, 0)) ||
                   settings_changed_since(&trial.task_settings, database_text(row, 1)) ||
                   settings_changed_since(&trial.trial_settings, database_text(row, 2));
    arena_clear(&scratch);
    return changes;
}

/* Whether what was recorded at a step is what this schedule has there. */
static bool step_fits(Database *database, const Participant *participant, const Schedule *schedule,
                      size_t index) {
    const Step *step = &schedule->steps[index];
    const Protocol *protocol = schedule->protocol;
    int64_t misfits = database_run(
        database,
        "WITH own AS (SELECT id FROM sessions WHERE participant_id = ?1) SELECT "
        "(SELECT count(*) FROM events WHERE session_id IN own AND step = ?2 AND "
        "coalesce(trial, 0) != ?3) + "
        "(SELECT count(*) FROM answers WHERE session_id IN own AND step = ?2 AND "
        "(question IS NOT ?4 OR answer_scale IS NOT ?5))",
        VALUES(INTEGER(participant->row), INTEGER(index), INTEGER(step->trial),
               TEXT(step->question ? step->question->name : NULL),
               TEXT(step->question ? question_scale(step->question, &database->arena) : NULL)));
    if (step->trial)
        misfits += count_changed_settings(database, participant->row, protocol, step);
    for (size_t i = 0; step->trial && i < protocol->factor_count; i++)
        misfits += database_run(
            database,
            "SELECT count(*) FROM trials t WHERE participant_id = ? AND trial = ? AND (task != ? "
            "OR practice != ? OR "
            "(SELECT level FROM trial_levels WHERE trial_id = t.id AND factor = ?) IS NOT ?)",
            VALUES(INTEGER(participant->row), INTEGER(step->trial),
                   TEXT(step->entry->block->task->schema.name), INTEGER(step->practice),
                   TEXT(protocol->factors[i].name), TEXT(step_level_name(protocol, step, i))));
    return misfits == 0;
}

bool participant_fits(Database *database, const Participant *participant, const Schedule *schedule,
                      Error *error) {
    bool amended = database_run(database,
                                "SELECT count(*) FROM sessions WHERE participant_id = ? AND "
                                "protocol_id < (SELECT max(id) FROM protocols)",
                                VALUES(INTEGER(participant->row)));
    size_t step = 0;
    while (amended && step <= participant->frontier && step < schedule->count &&
           step_fits(database, participant, schedule, step))
        step++;
    if (!amended || step > participant->frontier ||
        (participant->next_step < step && step == participant->frontier))
        return database_check(database, error);
    error_in(error, database->path,
             "an amendment has changed step %zu, which participant %s has already reached",
             step + 1, participant->name);
    return error_hint(error,
                      "finish their session under the earlier protocol first, or exclude them");
}
