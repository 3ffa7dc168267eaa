/* Whether someone who began under an earlier version of the protocol can go on under this one. */
#include "study/store/participants.h"

#define SHOWN                                                                                      \
    "FROM stimuli m JOIN trials t ON t.id = trial_id WHERE participant_id = ?1 AND trial = ?2 "

/* Wording may be corrected, and files are known by their contents. */
static int64_t count_changed_settings(Database *database, int64_t participant,
                                      const Protocol *protocol, const Step *step) {
    const Block *block = step->item->block;
    const Settings all[] = {step_vis_settings(protocol, step),
                            settings_at(&block->task_settings, step->levels),
                            settings_at(&block->trial_settings, step->levels)};
    int64_t changes = database_run(
        database,
        "SELECT count(*) " SHOWN "AND (vis != ?3 OR NOT instr(?4, coalesce(picture, '')) OR "
        "(SELECT d.sha256 != (SELECT sha256 FROM datasets WHERE name = d.name ORDER BY id DESC) "
        "FROM datasets d WHERE d.id = dataset_id) OR "
        "EXISTS (SELECT 1 FROM attempts JOIN sessions s ON s.id = session_id JOIN protocols r ON "
        "r.id = protocol_id WHERE stimulus_id = m.id AND seed != ?5))",
        VALUES(INTEGER(participant), INTEGER(step->trial), TEXT(all[0].schema->name),
               TEXT(protocol->tables), INTEGER(protocol->seed)));
    for (size_t group = 0; group < COUNT_OF(all); group++) {
        const SettingSpec *spec = NULL;
        for (size_t i = 0; (spec = schema_setting(all[group].schema, i)) != NULL; i++)
            if (spec->type != SETTING_TEXT && spec->type != SETTING_PATH)
                changes +=
                    database_run(database,
                                 "SELECT count(*) " SHOWN
                                 "AND json_extract(CASE ?3 WHEN 0 THEN vis_settings WHEN 1 THEN "
                                 "task_settings ELSE trial_settings END, '$.' || ?4) != ?5",
                                 VALUES(INTEGER(participant), INTEGER(step->trial), INTEGER(group),
                                        TEXT(spec->name), TEXT(all[group].values[i].text)));
    }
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
                   TEXT(step->item->block->task->schema.name), INTEGER(step->practice),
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
