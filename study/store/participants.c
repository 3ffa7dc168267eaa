#include "study/store/participants.h"

#include "base/text.h"
#include "base/utf8.h"

#include <string.h>

static const char *kind_of(bool simulated) {
    return simulated ? "simulated" : "real";
}

static bool check_name(const char *name, Error *error) {
    size_t length = strlen(name);
    bool ok = length > 0 && length <= LONGEST_PARTICIPANT_ID && utf8_is_valid(name) &&
              name[0] != ' ' && name[length - 1] != ' ';
    for (size_t i = 0; i < length; i++)
        ok = ok && (unsigned char)name[i] >= ' ';
    if (ok)
        return true;
    error_set(error, "`%s` cannot be a participant's ID", name);
    return error_hint(error,
                      "use one line of up to %d bytes, without spaces around it, such as P01",
                      LONGEST_PARTICIPANT_ID);
}

static bool load(Database *database, Participant *participant, Error *error) {
    bool ok = true;
    sqlite3_stmt *row = database_query(
        database, "SELECT name, kind, slot, status, next_step FROM participants WHERE id = ?",
        VALUES(INTEGER(participant->row)));
    while (database_next(database, row)) {
        snprintf(participant->name, sizeof participant->name, "%s", database_text(row, 0));
        participant->slot = (size_t)sqlite3_column_int64(row, 2);
        participant->next_step = (size_t)sqlite3_column_int64(row, 4);
        bool other_kind = !text_equal(database_text(row, 1), kind_of(participant->simulated));
        if (other_kind || !text_equal(database_text(row, 3), "incomplete")) {
            error_in(error, database->path, "participant %s %s", participant->name,
                     other_kind ? "is a simulated one" : "has already completed the study");
            ok = error_hint(error, "give a new participant a new ID; nothing is ever overwritten");
        }
    }
    return database_check(database, error) && ok;
}

static int64_t row_named(Database *database, const char *name) {
    return database_run(database, "SELECT id FROM participants WHERE name = ?", VALUES(TEXT(name)));
}

bool participant_choose(Database *database, const char *name, bool simulated,
                        Participant *out_participant, Error *error) {
    Participant *participant = out_participant;
    *participant = (Participant){.simulated = simulated};
    if (name && !check_name(name, error))
        return false;
    participant->row =
        name ? row_named(database, name)
             : database_run(database,
                            "SELECT id FROM participants WHERE status = 'incomplete' AND id = "
                            "(SELECT max(id) FROM participants WHERE kind = ?)",
                            VALUES(TEXT(kind_of(simulated))));
    if (participant->row != 0)
        return load(database, participant, error);

    participant->slot = (size_t)database_run(
        database,
        "WITH taken AS (SELECT slot FROM participants WHERE kind = ? UNION SELECT 0) "
        "SELECT min(slot + 1) FROM taken WHERE slot + 1 NOT IN taken",
        VALUES(TEXT(kind_of(simulated))));
    snprintf(participant->name, sizeof participant->name, "%s", name ? name : "");
    for (size_t number = participant->slot;
         !name && (!participant->name[0] || row_named(database, participant->name)); number++)
        snprintf(participant->name, sizeof participant->name, "%s%03zu", simulated ? "SIM" : "P",
                 number);
    return database_check(database, error);
}

void participant_store(Database *database, Participant *participant) {
    if (participant->row == 0)
        participant->row =
            database_run(database,
                         "INSERT INTO participants (name, kind, slot, status) VALUES (?, ?, ?, "
                         "'incomplete') RETURNING id",
                         VALUES(TEXT(participant->name), TEXT(kind_of(participant->simulated)),
                                INTEGER(participant->slot)));
}
