#include "study/store/participants.h"

#include "base/os/clock.h"
#include "base/text.h"
#include "base/utf8.h"

#include <assert.h>
#include <string.h>

const char *participant_kind_name(ParticipantKind kind) {
    static const char *const names[KIND_COUNT] = {"real", "pilot", "simulated"};
    assert(kind < KIND_COUNT);
    return names[kind];
}

static bool check_name(const char *name, Error *error) {
    size_t length = strlen(name);
    bool ok = length > 0 && length <= MAX_PARTICIPANT_ID_BYTES && utf8_is_valid(name) &&
              name[0] != ' ' && name[length - 1] != ' ';
    for (size_t i = 0; i < length; i++)
        ok = ok && (unsigned char)name[i] >= ' ';
    if (ok)
        return true;
    error_set(error, "`%s` cannot be a participant's ID", name);
    return error_hint(error,
                      "use one line of up to %d bytes, without spaces around it, such as P01",
                      MAX_PARTICIPANT_ID_BYTES);
}

/* Fails unless they can be resumed. */
static bool load_to_resume(Database *database, Participant *participant, Error *error) {
    bool ok = true;
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT name, kind, slot, status, coalesce(redo_step, "
                       "next_step) AS resume_step, next_step FROM participants WHERE id = ?",
                       VALUES(INTEGER(participant->row)));
    while (database_next(database, row)) {
        snprintf(participant->name, sizeof participant->name, "%s", row_text(row, "name"));
        participant->slot = row_size(row, "slot");
        participant->next_step = row_size(row, "resume_step");
        participant->first_unfinished_step = row_size(row, "next_step");
        const char *kind = row_text(row, "kind");
        const char *status = row_text(row, "status");
        if (participant->kind == KIND_REAL && text_equal(kind, "pilot"))
            participant->kind = KIND_PILOT;
        if (!text_equal(kind, participant_kind_name(participant->kind)))
            ok = error_in(error, database->path, "participant %s is a %s one", participant->name,
                          kind);
        else if (text_equal(status, "complete"))
            ok = error_in(error, database->path, "participant %s has already completed the study",
                          participant->name);
        else if (!text_equal(status, "incomplete"))
            ok = error_in(error, database->path, "participant %s has been %s", participant->name,
                          status);
    }
    if (!ok)
        error_hint(error, "give a new participant a new ID; nothing is ever overwritten");
    return database_check(database, error) && ok;
}

static int64_t find_by_name(Database *database, const char *name) {
    return database_run(database, "SELECT id FROM participants WHERE name = ?", VALUES(TEXT(name)));
}

/* A person's ID is random, so that it tells nothing and is unlikely to be another station's too. It
 * has no vowels to spell a word with, and nothing that is easily misread. */
static void make_name(Database *database, Participant *participant) {
    static const char characters[] = "34679CDFHJKMNPRTVWX";
    for (size_t number = participant->slot;
         !participant->name[0] || find_by_name(database, participant->name); number++) {
        unsigned char code[6] = "";
        sqlite3_randomness(sizeof code - 1, code);
        for (size_t i = 0; i + 1 < sizeof code; i++)
            code[i] = (unsigned char)characters[code[i] % (sizeof characters - 1)];
        if (participant->kind == KIND_SIMULATED)
            snprintf(participant->name, sizeof participant->name, "SIM%03zu", number);
        else
            snprintf(participant->name, sizeof participant->name, "P-%s", (const char *)code);
    }
}

size_t participants_next_slot(Database *database, ParticipantKind kind) {
    return (size_t)database_run(
        database,
        "WITH allowed AS (SELECT coalesce(max(first_slot), 1) AS low, coalesce(max(last_slot), "
        "1e18) "
        "AS high FROM station WHERE ?1 = 'real'), "
        "taken AS (SELECT slot FROM participants WHERE kind = ?1 AND status IN ('incomplete', "
        "'complete')), "
        "candidates AS (SELECT slot + 1 AS slot FROM taken UNION SELECT low FROM allowed) "
        "SELECT min(slot) FROM candidates, allowed WHERE slot BETWEEN low AND high AND slot NOT IN "
        "taken",
        VALUES(TEXT(participant_kind_name(kind))));
}

bool participants_limit_slots(Database *database, size_t first, size_t last, Error *error) {
    assert(first >= 1 && first <= last);
    database_run(database,
                 "INSERT OR REPLACE INTO station (id, first_slot, last_slot) VALUES (1, ?, ?)",
                 VALUES(INTEGER(first), INTEGER(last)));
    return database_check(database, error);
}

bool participant_choose(Database *database, const char *name, ParticipantKind kind,
                        Participant *out_participant, Error *error) {
    Participant *participant = out_participant;
    *participant = (Participant){.kind = kind};
    if (name && !check_name(name, error))
        return false;
    participant->row = name ? find_by_name(database, name) : 0;
    if (participant->row != 0)
        return load_to_resume(database, participant, error);
    participant->slot = participants_next_slot(database, kind);
    if (name)
        snprintf(participant->name, sizeof participant->name, "%s", name);
    else
        make_name(database, participant);
    if (participant->slot > 0 || database->failed)
        return database_check(database, error);
    error_in(error, database->path, "all the slots of this station are taken");
    return error_hint(error, "give it more with `--slots FIRST-LAST`");
}

void participant_store(Database *database, Participant *participant) {
    if (participant->row == 0)
        participant->row = database_run(
            database,
            "INSERT INTO participants (key, name, kind, slot, status) VALUES (hex(randomblob(12)), "
            "?, ?, ?, 'incomplete') RETURNING id",
            VALUES(TEXT(participant->name), TEXT(participant_kind_name(participant->kind)),
                   INTEGER(participant->slot)));
    if (participant->consents)
        database_run(
            database,
            "UPDATE participants SET consent_utc_ns = coalesce(consent_utc_ns, ?) WHERE id = ?",
            VALUES(INTEGER(clock_utc_ns()), INTEGER(participant->row)));
}

int64_t participant_find(Database *database, const char *name, size_t *out_slot, Error *error) {
    Arena scratch = {0};
    Names names = {0};
    int64_t id = 0;
    sqlite3_stmt *row = database_query(
        database,
        "SELECT name, name = ? AS matches, id, slot FROM participants WHERE status != 'withdrawn'",
        VALUES(TEXT(name)));
    while (database_next(database, row)) {
        names_add(&names, &scratch, text_copy(&scratch, row_text(row, "name")));
        if (row_flag(row, "matches")) {
            id = row_integer(row, "id");
            *out_slot = row_size(row, "slot");
        }
    }
    if (database_check(database, error) && id == 0) {
        error_in(error, database->path, "there is no participant `%s`", name);
        error_suggest(error, name, names);
    }
    arena_clear(&scratch);
    return id;
}

bool participant_rename(Database *database, const char *name, const char *new_name, Error *error) {
    int64_t id = participant_find(database, name, &(size_t){0}, error);
    if (id == 0 || !check_name(new_name, error))
        return false;
    int64_t holder = find_by_name(database, new_name);
    if (holder != 0 && holder != id) {
        error_in(error, database->path, "another participant has the ID %s", new_name);
        return error_hint(error, "choose one that nobody has, at any station");
    }
    /* The time always rises, even if this computer's clock is behind the last one's. */
    database_run(database,
                 "UPDATE participants SET name = ?, renamed_utc_ns = max(?, "
                 "coalesce(renamed_utc_ns, 0) + 1) WHERE id = ?",
                 VALUES(TEXT(new_name), INTEGER(clock_utc_ns()), INTEGER(id)));
    return database_check(database, error);
}
