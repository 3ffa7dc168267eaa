#include "study/store/playback.h"
#include "study/store/stored_tables.h"
#include "technique/area_table.h"

#include <cjson/cJSON.h>
#include <math.h>
#include <string.h>

typedef struct StoredDataset {
    int64_t row;
    Dataset dataset;
} StoredDataset;

#define HAS_TRACE "EXISTS (SELECT 1 FROM poses WHERE attempt_id = a.id)"

bool playback_find(Database *database, const char *participant, size_t trial, size_t attempt,
                   int64_t *out_row, Error *error) {
    static const char *const sql =
        "SELECT a.id FROM participants p JOIN trials t ON participant_id = p.id JOIN attempts a ON "
        "trial_id = t.id "
        "WHERE (?1 IS NULL OR name = ?1) AND ?2 IN (0, trial) AND ?3 IN (0, attempt) AND " HAS_TRACE
        " ORDER BY p.id, trial, attempt DESC LIMIT 1";
    *out_row =
        database_run(database, sql, VALUES(TEXT(participant), INTEGER(trial), INTEGER(attempt)));
    if (*out_row != 0 || database->failed)
        return database_check(database, error);
    if (database_run(database, sql, VALUES(TEXT(participant), INTEGER(trial), INTEGER(0))))
        error_in(error, database->path, "there is no trace of an attempt %zu at that trial",
                 attempt);
    else if (database_run(database, sql, VALUES(TEXT(participant), INTEGER(0), INTEGER(0))))
        error_in(error, database->path, "there is no trace of a trial %zu", trial);
    else
        error_in(error, database->path, "there is no trace of %s%s",
                 participant ? "a participant " : "anyone", participant ? participant : "");
    return error_hint(error, "`vistrial status` lists the participants and how far each has got");
}

int64_t playback_neighbour(Database *database, int64_t row, bool later) {
    int64_t found = database_run(
        database,
        later ? "SELECT id FROM attempts a WHERE id > ? AND " HAS_TRACE " ORDER BY id LIMIT 1"
              : "SELECT id FROM attempts a WHERE id < ? AND " HAS_TRACE " ORDER BY id DESC LIMIT 1",
        VALUES(INTEGER(row)));
    return found ? found : row;
}

static void add_ring(Area *area, const cJSON *points, bool hole, Arena *arena) {
    Ring ring = {.hole = hole};
    for (const cJSON *pair = points->child; pair; pair = pair->next) {
        Point point = {cJSON_GetNumberValue(cJSON_GetArrayItem(pair, 0)),
                       cJSON_GetNumberValue(cJSON_GetArrayItem(pair, 1))};
        if (fabs(point.x) < 1 && fabs(point.y) < 1)
            ARENA_PUSH(arena, ring.points, ring.count, point);
    }
    if (ring.count >= 3)
        ARENA_PUSH(arena, area->rings, area->ring_count, ring);
}

static Area read_area(sqlite3_stmt *row, Arena *arena) {
    Area area = {text_copy(arena, database_text(row, 0)), text_copy(arena, database_text(row, 1)),
                 .area_km2 = sqlite3_column_double(row, 6),
                 .inside = {sqlite3_column_double(row, 2), sqlite3_column_double(row, 3)}};
    cJSON *polygons = cJSON_Parse(database_text(row, 4));
    for (const cJSON *polygon = polygons ? polygons->child : NULL; polygon; polygon = polygon->next)
        for (const cJSON *ring = polygon->child; ring; ring = ring->next)
            add_ring(&area, ring, ring != polygon->child, arena);
    cJSON_Delete(polygons);
    area_find_bounds(&area);
    return area;
}

static const Dataset *dataset_of(Database *database, int64_t id, DatasetShelf *shelf) {
    for (size_t i = 0; i < shelf->count; i++)
        if (shelf->items[i]->row == id)
            return &shelf->items[i]->dataset;
    Arena *arena = &database->arena;
    StoredDataset *stored = ARENA_NEW(arena, StoredDataset, 1);
    ARENA_PUSH(arena, shelf->items, shelf->count, stored);
    stored->row = id;
    Areas *areas = &(Areas){0};
    double *values = NULL;
    Dataset *dataset = &stored->dataset;
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT area, name, inside_x, inside_y, outline, base_value, area_km2 FROM "
                       "areas WHERE dataset_id = ? ORDER BY position",
                       VALUES(INTEGER(id)));
    while (database_next(database, row)) {
        values = arena_reserve(arena, values, areas->count + 1, sizeof(double));
        values[areas->count] = sqlite3_column_double(row, 5);
        ARENA_PUSH(arena, areas->items, areas->count, read_area(row, arena));
    }
    row = database_query(database,
                         "SELECT width, height, generated, kind, credit, raster_width, raster FROM "
                         "datasets WHERE id = ?",
                         VALUES(INTEGER(id)));
    while (database_next(database, row)) {
        areas->size = (Point){sqlite3_column_double(row, 0), sqlite3_column_double(row, 1)};
        dataset->generated = sqlite3_column_int(row, 2);
        dataset->kind = text_copy(arena, database_text(row, 3));
        dataset->credit = text_copy(arena, database_text(row, 4));
        size_t width = (size_t)sqlite3_column_int(row, 5);
        const void *cells = sqlite3_column_blob(row, 6);
        size_t size = (size_t)sqlite3_column_bytes(row, 6);
        if (cells && width > 0)
            assets_add_raster(
                &dataset->assets, "heights",
                (Raster){width, size / 4 / width, memcpy(arena_alloc(arena, size, 1), cells, size)},
                arena);
    }
    dataset->tables = stored_tables_read(database, OF_DATASET, id, NULL, arena);
    if (areas->count > 0)
        dataset_set_areas(dataset, *areas, values, arena);
    return dataset;
}

static void load_stimulus(Database *database, int64_t id, bool lettered, Arena *arena,
                          Playback *playback) {
    Stimulus *stimulus = &playback->stimulus;
    size_t count = stimulus->dataset->areas.count;
    stimulus->tables = stored_tables_read(database, OF_STIMULUS, id, NULL, arena);
    AreaTable areas = count > 0 ? stimulus_add_areas(stimulus, arena) : (AreaTable){0};
    sqlite3_stmt *row = database_query(database,
                                       "SELECT position, value, target FROM stimulus_values WHERE "
                                       "stimulus_id = ? AND position BETWEEN 0 AND ? - 1",
                                       VALUES(INTEGER(id), INTEGER(count)));
    while (database_next(database, row)) {
        size_t area = (size_t)sqlite3_column_int64(row, 0);
        if (area >= areas.count)
            continue;
        areas.values[area] = sqlite3_column_double(row, 1);
        areas.targets[area] = sqlite3_column_int(row, 2) != 0;
        areas.letters[area] = lettered && areas.targets[area] > 0;
    }
    row = database_query(
        database, "SELECT file FROM stimuli JOIN pictures p ON p.sha256 = picture WHERE id = ?",
        VALUES(INTEGER(id)));
    while (database_next(database, row)) {
        const void *bytes = sqlite3_column_blob(row, 0);
        size_t size = (size_t)sqlite3_column_bytes(row, 0);
        Error why;
        Picture picture;
        if (!bytes)
            continue;
        if (picture_decode((Bytes){memcpy(arena_alloc(arena, size + 1, 1), bytes, size), size},
                           database->path, arena, &picture, &why))
            assets_add_picture(&stimulus->assets, "picture", &picture, arena);
        else
            database_refuse(database, &why);
    }
}

static void take_pose(Moment *moment, sqlite3_stmt *row, Arena *arena) {
    TrackedPose tracked = {pose_at(xyz(0, 0, 0), 0, 0), (uint8_t)sqlite3_column_int(row, 10)};
    for (int i = 0; i < 7 && pose_is_valid(tracked); i++)
        *(i < 3 ? &tracked.pose.position.raw[i] : &tracked.pose.orientation.raw[i - 3]) =
            (float)sqlite3_column_double(row, 3 + i);
    const char *name = database_text(row, 2);
    if (text_equal(name, "head"))
        moment->head = tracked;
    else if (text_equal(name, hand_name(HAND_LEFT)) || text_equal(name, hand_name(HAND_RIGHT)))
        moment->hands[text_equal(name, hand_name(HAND_RIGHT))] = tracked;
    else
        vis_state_add_object(&moment->vis, text_copy(arena, name), tracked.pose);
}

static void load_moments(Database *database, Arena *arena, Playback *playback) {
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT sample, since_onset_ns / 1e9, object, x, y, z, qx, qy, qz, qw, "
                       "flags FROM poses WHERE attempt_id = ?1 UNION ALL "
                       "SELECT sample, since_onset_ns / 1e9, name, value, label, 0, 0, 0, 0, 0, "
                       "NULL FROM states WHERE attempt_id = ?1 ORDER BY 1, 3",
                       VALUES(INTEGER(playback->row)));
    while (database_next(database, row)) {
        int64_t index = sqlite3_column_int64(row, 0);
        if (playback->count == 0 || playback->moments[playback->count - 1].index != index)
            ARENA_PUSH(arena, playback->moments, playback->count,
                       (Moment){sqlite3_column_double(row, 1), index, .vis.arena = arena});
        Moment *moment = &playback->moments[playback->count - 1];
        if (!isnan(database_real(row, 10)))
            take_pose(moment, row, arena);
        else
            vis_state_add(&moment->vis, (VisScalar){text_copy(arena, database_text(row, 2)),
                                                    database_real(row, 3),
                                                    text_copy(arena, database_text(row, 4))});
    }
}

bool playback_load(Database *database, int64_t row_id, DatasetShelf *shelf, Arena *arena,
                   Playback *out_playback, Error *error) {
    Playback *playback = out_playback;
    *playback = (Playback){0};
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT p.name, a.status, (SELECT level FROM trial_levels WHERE trial_id = "
                       "t.id AND factor = 'condition'), vis, trial, attempt, "
                       "kind = 'simulated', display = 'desktop', answer, dataset_id, marking = "
                       "'leaders', truth, m.id, prompt, vis_settings FROM attempts a JOIN trials t "
                       "ON t.id = a.trial_id "
                       "JOIN participants p ON p.id = t.participant_id JOIN stimuli m ON m.id = "
                       "stimulus_id JOIN sessions s ON s.id = session_id WHERE a.id = ?",
                       VALUES(INTEGER(row_id)));
    while (database_next(database, row)) {
        *playback = (Playback){row_id,
                               text_copy(arena, database_text(row, 0)),
                               text_copy(arena, database_text(row, 1)),
                               text_copy(arena, database_text(row, 2)),
                               text_copy(arena, database_text(row, 3)),
                               (size_t)sqlite3_column_int64(row, 4),
                               (size_t)sqlite3_column_int64(row, 5),
                               sqlite3_column_int(row, 6),
                               sqlite3_column_int(row, 7),
                               database_real(row, 8)};
        playback->stimulus = (Stimulus){dataset_of(database, sqlite3_column_int64(row, 9), shelf),

                                        .truth = answer_number(database_real(row, 11)),
                                        .prompt = text_copy(arena, database_text(row, 13))};
        playback->vis_settings = text_copy(arena, database_text(row, 14));
        load_stimulus(database, sqlite3_column_int64(row, 12), sqlite3_column_int(row, 10), arena,
                      playback);
        load_moments(database, arena, playback);
    }
    if (database->failed || (playback->count > 0 && playback->stimulus.dataset->kind))
        return database_check(database, error);
    return error_in(error, database->path, "the rows of this attempt are incomplete");
}

static Pose between(Pose from, Pose to, float share) {
    return (Pose){glms_vec3_lerp(from.position, to.position, share),
                  glms_quat_nlerp(from.orientation, to.orientation, share)};
}

static void glide(TrackedPose *pose, TrackedPose from, TrackedPose to, float share) {
    if (pose_is_valid(from) && pose_is_valid(to))
        pose->pose = between(from.pose, to.pose, share);
}

static void copy_moment(const Moment *moment, Moment *out_moment) {
    VisState state = out_moment->vis;
    vis_state_clear(&state);
    for (size_t i = 0; i < moment->vis.object_count; i++)
        vis_state_add_object(&state, moment->vis.objects[i].name, moment->vis.objects[i].pose);
    for (size_t i = 0; i < moment->vis.scalar_count; i++)
        vis_state_add(&state, moment->vis.scalars[i]);
    *out_moment = *moment;
    out_moment->vis = state;
}

void playback_at(const Playback *playback, double t_s, Moment *out_moment) {
    const Moment *from = playback->moments;
    while (from + 1 < playback->moments + playback->count && from[1].t_s <= t_s)
        from++;
    const Moment *to = from + 1;
    if (to == playback->moments + playback->count || to->index != from->index + 1 ||
        t_s <= from->t_s) {
        copy_moment(from, out_moment);
        return;
    }
    float share = (float)((t_s - from->t_s) / (to->t_s - from->t_s));
    copy_moment(share < 0.5F ? from : to, out_moment);
    out_moment->t_s = t_s;
    glide(&out_moment->head, from->head, to->head, share);
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        glide(&out_moment->hands[hand], from->hands[hand], to->hands[hand], share);
    for (size_t i = 0; i < out_moment->vis.object_count; i++) {
        VisObject *object = &out_moment->vis.objects[i];
        const Pose *start = vis_state_object(&from->vis, object->name);
        const Pose *end = vis_state_object(&to->vis, object->name);
        if (start && end)
            object->pose = between(*start, *end, share);
    }
}
