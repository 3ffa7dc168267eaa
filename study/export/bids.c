/* BIDS-Motion. A subject's label is their number in the file, since an ID may hold any character;
 * participants.tsv has the ID. */
#include "study/export/export.h"

#include "analysis/result.h"
#include "data/tables/csv_writer.h"
#include "study/store/stored_protocol.h"

#include <ctype.h>
#include <string.h>

static const char *const components[] = {"x", "y", "z", "quat_x", "quat_y", "quat_z", "quat_w"};

/* Quaternions have no RotationOrder. */
static const char frames[] =
    "{\"reference_frame\": {\"Levels\": {\"room\": {\"SpatialAxes\": \"RSP\", \"RotationRule\": "
    "\"right-hand\", \"Description\": \"OpenXR's stage: x right, y up, z backwards, with the floor "
    "at y = 0\"}}}}";

typedef struct {
    Database *database;
    Arena arena; /* of one participant */
    Output output;
    Error *error;
    size_t runs;
} Bids;

static bool write_text(Bids *bids, const char *stem, const char *end, const char *text) {
    return output_write(&bids->output, text_format(&bids->arena, "%s%s", stem, end), text,
                        bids->error);
}

static bool write_json(Bids *bids, const char *stem, const char *end, cJSON *json) {
    bool ok = result_write_json(json, &bids->output, text_format(&bids->arena, "%s%s", stem, end),
                                bids->error);
    cJSON_Delete(json);
    return ok;
}

/* A row's cells from `first` on. Tabs and line breaks in a text become spaces, and no text is a
 * formula. */
static void add_cells(Text *table, sqlite3_stmt *row, int first) {
    for (int i = first; i < sqlite3_column_count(row); i++) {
        bool is_text = sqlite3_column_type(row, i) == SQLITE_TEXT;
        size_t start = table->length + (i > first);
        const char *cell = database_text(row, i);
        text_add(table, "%s%s%s", i > first ? "\t" : "", is_text && csv_defuses(cell) ? "'" : "",
                 *cell ? cell : "n/a");
        for (char *c = table->chars + start; *c; c++)
            if (strchr("\t\r\n", *c))
                *c = ' ';
    }
    text_add(table, "\n");
}

static const char *channels_of(Bids *bids, int64_t attempt, size_t *out_objects) {
    Text table = text_start(&bids->arena);
    text_add(&table, "name\tcomponent\ttype\ttracked_point\tunits\treference_frame\ntime\tn/"
                     "a\tLATENCY\tn/a\ts\tn/a\n");
    sqlite3_stmt *row = database_query(
        bids->database, "SELECT DISTINCT object FROM poses WHERE attempt_id = ? ORDER BY object",
        VALUES(INTEGER(attempt)));
    for (*out_objects = 0; database_next(bids->database, row); (*out_objects)++)
        for (size_t i = 0; i < COUNT_OF(components); i++)
            text_add(&table, "%s_%s\t%s\t%s\t%s\t%s\troom\n", database_text(row, 0), components[i],
                     components[i], i < 3 ? "POS" : "ORNT", database_text(row, 0),
                     i < 3 ? "m" : "n/a");
    return table.chars;
}

/* A time of the grid that has no sample is a row of n/a, and so is a pose that was not tracked. */
static bool write_samples(Bids *bids, const char *stem, int64_t attempt, size_t objects) {
    NewFile file;
    if (!output_start(&bids->output, text_format(&bids->arena, "%s_motion.tsv", stem), &file,
                      bids->error))
        return false;
    sqlite3_stmt *row = database_query(
        bids->database,
        "SELECT h.sample, h.since_onset_ns / 1e9, v.flags = 15, v.x, v.y, v.z, v.qx, v.qy, v.qz, "
        "v.qw FROM poses h CROSS JOIN (SELECT DISTINCT object FROM poses WHERE attempt_id = ?1) o "
        "LEFT JOIN poses v ON v.attempt_id = ?1 AND v.object = o.object AND v.sample = h.sample "
        "WHERE h.attempt_id = ?1 AND h.object = 'head' ORDER BY h.sample, o.object",
        VALUES(INTEGER(attempt)));
    for (int64_t next = 0, cell = 0; database_next(bids->database, row); cell++) {
        bool starts = cell % (int64_t)objects == 0;
        for (; starts && next++ < sqlite3_column_int64(row, 0);)
            for (size_t i = 0; i <= 7 * objects; i++)
                fputs(i < 7 * objects ? "n/a\t" : "n/a\n", file.stream);
        if (starts)
            fprintf(file.stream, "%.6f", sqlite3_column_double(row, 1));
        for (int i = 0; i < 7; i++)
            fprintf(file.stream, sqlite3_column_int(row, 2) ? "\t%.6f" : "\tn/a",
                    sqlite3_column_double(row, 3 + i));
        if ((cell + 1) % (int64_t)objects == 0)
            fputc('\n', file.stream);
    }
    return file_finish(&file, bids->error);
}

enum { ATTEMPT, TASK, ONSET, HEADSET, SOFTWARE, RATE, EFFECTIVE_RATE, FIRST_EVENT_COLUMN };

static bool write_run(Bids *bids, const char *stem, sqlite3_stmt *row) {
    size_t objects = 0;
    int64_t attempt = sqlite3_column_int64(row, ATTEMPT);
    Text events = text_start(&bids->arena);
    text_add(&events, "onset\tduration\ttrial_type\tresponse_"
                      "time\ttrial\tattempt\tpractice\tstatus\ttruth\tanswer\n");
    add_cells(&events, row, FIRST_EVENT_COLUMN);
    return write_text(bids, stem, "_channels.tsv", channels_of(bids, attempt, &objects)) &&
           write_json(bids, stem, "_channels.json", cJSON_Parse(frames)) &&
           write_text(bids, stem, "_events.tsv", events.chars) &&
           (objects == 0 || write_samples(bids, stem, attempt, objects)) &&
           write_json(
               bids, stem, "_motion.json",
               result_put(
                   cJSON_CreateObject(),
                   FIELDS(STR("TaskName", database_text(row, TASK)),
                          NUM("SamplingFrequency", sqlite3_column_double(row, RATE)),
                          NUM("SamplingFrequencyEffective",
                              sqlite3_column_double(row, EFFECTIVE_RATE)),
                          STR("MissingValues", "n/a"), NUM("MotionChannelCount", 7 * objects + 1),
                          NUM("POSChannelCount", 3 * objects), NUM("ORNTChannelCount", 4 * objects),
                          NUM("LATENCYChannelCount", 1), NUM("TrackedPointsCount", objects),
                          STR("ManufacturersModelName", database_text(row, HEADSET)),
                          STR("SoftwareVersions", database_text(row, SOFTWARE)))));
}

/* A label has only letters and digits. */
static const char *label_of(const char *name, Arena *arena) {
    Text label = text_start(arena);
    for (; *name; name++)
        if (isalnum((unsigned char)*name))
            text_add(&label, "%c", *name);
    return label.chars;
}

static bool write_subject(Bids *bids, int64_t participant) {
    const char *subject = text_format(&bids->arena, "sub-%03lld", (long long)participant);
    Text scans = text_start(&bids->arena);
    text_add(&scans, "filename\tacq_time\n");
    bool ok = true;
    sqlite3_stmt *row = database_query(
        bids->database,
        "SELECT a.id, task, strftime('%Y-%m-%dT%H:%M:%fZ', (anchor_utc_ns + onset_ns - anchor_ns) "
        "/ 1e9, 'unixepoch'), coalesce(headset, display), "
        "'vistrial ' || version || coalesce(', ' || runtime, ''), coalesce(r.rate_hz, refresh_hz), "
        "(SELECT coalesce((count(*) - 1) / (max(since_onset_ns) / 1e9), 0) FROM poses WHERE "
        "attempt_id = a.id AND object = 'head'), "
        "0, (looked_until_ns - onset_ns) / 1e9, (SELECT level FROM trial_levels WHERE trial_id = "
        "t.id AND factor = 'condition'), "
        "(looked_until_ns - onset_ns) / 1e9, trial, attempt, practice, status, truth, answer FROM "
        "trials t JOIN attempts a ON a.trial_id = t.id "
        "JOIN sessions s ON s.id = session_id JOIN protocols r ON r.id = protocol_id JOIN stimuli "
        "m ON m.id = stimulus_id "
        "WHERE t.participant_id = ? AND EXISTS (SELECT 1 FROM poses WHERE attempt_id = a.id) ORDER "
        "BY trial, attempt",
        VALUES(INTEGER(participant)));
    for (size_t run = 1; database_next(bids->database, row); run++, bids->runs++) {
        const char *name =
            text_format(&bids->arena, "motion/%s_task-%s_tracksys-openxr_run-%03zu", subject,
                        label_of(database_text(row, TASK), &bids->arena), run);
        ok = ok && write_run(bids, text_format(&bids->arena, "%s/%s", subject, name), row);
        text_add(&scans, "%s_motion.tsv\t%s\n", name, database_text(row, ONSET));
    }
    return ok && write_text(bids, text_format(&bids->arena, "%s/%s", subject, subject),
                            "_scans.tsv", scans.chars);
}

static bool write_sidecars(Bids *bids) {
    cJSON *description =
        cJSON_Parse("{\"BIDSVersion\": \"1.10.0\", \"DatasetType\": \"raw\", \"GeneratedBy\": "
                    "[{\"Name\": \"vistrial\", \"Version\": \"" VISTRIAL_VERSION "\"}]}");
    return write_json(bids, "dataset_description", ".json",
                      result_put(description,
                                 FIELDS(STR("Name", stored_protocol_title(bids->database))))) &&
           write_text(bids, "README", "",
                      "Traces of a user study, recorded with vistrial. Each run is one attempt at "
                      "a trial, from the onset\nof its stimulus. participants.tsv says who is "
                      "simulated, a pilot, or excluded.\n") &&
           write_json(
               bids, "participants", ".json",
               cJSON_Parse("{\"study_id\": {\"Description\": \"The ID in the study's own files\"}, "
                           "\"slot\": {\"Description\": \"Row of the counterbalanced design\"},"
                           "\"kind\": {\"Description\": \"real, pilot or simulated\"}, \"status\": "
                           "{\"Description\": \"complete, incomplete or excluded\"}}")) &&
           write_json(
               bids, "events", ".json",
               cJSON_Parse("{\"trial_type\": {\"Description\": \"The condition\"}, \"trial\": "
                           "{\"Description\": \"From 1, practice included\"}, \"attempt\": "
                           "{\"Description\": \"From 1\"},"
                           "\"practice\": {\"Description\": \"1 for practice\"}, \"status\": "
                           "{\"Description\": \"done, interrupted, skipped or redone\"},"
                           "\"truth\": {\"Description\": \"The correct answer\"}, \"answer\": "
                           "{\"Description\": \"The answer given\"}}"));
}

bool export_bids(Database *database, const char *folder, FILE *report, Error *error) {
    Bids bids = {database, .error = error};
    Text people = text_start(&database->arena);
    text_add(&people, "participant_id\tstudy_id\tslot\tkind\tstatus\n");
    database_begin(database);
    bool ok = output_open(&bids.output, folder, "bids", error) && write_sidecars(&bids);
    sqlite3_stmt *row = database_query(
        database,
        "SELECT id, printf('sub-%03d', id), name, slot, kind, status FROM participants p WHERE "
        "EXISTS (SELECT 1 FROM trials t JOIN attempts a ON trial_id = t.id JOIN poses ON "
        "attempt_id = a.id WHERE participant_id = p.id) ORDER BY id",
        NO_VALUES);
    while (database_next(database, row)) {
        add_cells(&people, row, 1);
        ok = ok && write_subject(&bids, sqlite3_column_int64(row, 0));
        arena_clear(&bids.arena);
    }
    ok = ok && write_text(&bids, "participants", ".tsv", people.chars);
    arena_clear(&bids.arena);
    if (ok && report)
        fprintf(report, "%s: %zu runs\n", folder, bids.runs);
    return output_close(&bids.output, database_commit(database, error) && ok, error);
}
