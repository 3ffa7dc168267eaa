#include "study/store/csv_tables.h"

#include "study/store/stored_assets.h"

#include <sqlite3.h>

#define PARTICIPANT                                                                                \
    { "participant", "", "The participant's ID", "p.name", 0 }
#define SLOT                                                                                       \
    { "slot", "", "Their row of the counterbalanced design, from 1", "p.slot", 0 }
#define SIMULATED                                                                                  \
    {                                                                                              \
        "simulated", "", "1 if the program simulated this participant, else 0",                    \
            "p.kind = 'simulated'", 0                                                              \
    }
#define PILOT                                                                                      \
    { "pilot", "", "1 for a pilot, who takes no slot of the study, else 0", "p.kind = 'pilot'", 0 }
#define EXCLUDED                                                                                   \
    { "excluded", "", "1 if the participant has been excluded, else 0", "p.status = 'excluded'", 0 }
#define WHO SIMULATED, PILOT, EXCLUDED
#define VERSION(id)                                                                                \
    { "protocol_version", "", "1 for the original protocol; see protocols.csv", id, 0 }
#define SINCE_VERSION                                                                              \
    {                                                                                              \
        "since_version", "", "The version of the protocol that brought this form of the dataset",  \
            "d.protocol_id", 0                                                                     \
    }
#define WHEN(ns) "strftime('%Y-%m-%dT%H:%M:%SZ', " ns " / 1e9, 'unixepoch')"
#define TRIAL                                                                                      \
    { "trial", "", "The participant's trials counted from 1, practice included", "t.trial", 0 }
#define ATTEMPT                                                                                    \
    { "attempt", "", "From 1; a trial that is shown again is a new attempt", "a.attempt", 0 }
#define SINCE_ONSET                                                                                \
    { "t_s", "s", "When the sampled frame was shown, since onset", "v.since_onset_ns / 1e9", 6 }
#define SAMPLE                                                                                     \
    { "sample", "", "Place on the sampling grid, from 0; a skipped number is a gap", "v.sample", 0 }

#define UTC(ns)                                                                                    \
    "strftime('%Y-%m-%dT%H:%M:%fZ', (s.anchor_utc_ns + " ns " - s.anchor_ns) / 1e9, 'unixepoch')"
#define TRACE(name, unit, description, key)                                                        \
    { name, unit, description, "trace(a.id, '" key "')", 0, true }
#define MEASURE(name)                                                                              \
    "(SELECT value FROM stimulus_measures WHERE stimulus_id = m.id AND name = '" name "')"

/* CROSS JOIN fixes the order of SQLite's loops, so that rows stream out without a sort. */
#define TRIALS "FROM participants p CROSS JOIN trials t ON t.participant_id = p.id "
#define ATTEMPTS TRIALS "CROSS JOIN attempts a ON a.trial_id = t.id "
#define LAST_STIMULI                                                                               \
    TRIALS "CROSS JOIN stimuli m ON m.id = (SELECT stimulus_id FROM attempts WHERE trial_id = "    \
           "t.id ORDER BY attempt DESC LIMIT 1) "
#define SESSIONS                                                                                   \
    "JOIN sessions s ON s.id = v.session_id JOIN participants p ON p.id = s.participant_id "

#define SESSION_NUMBER "(SELECT count(*) FROM sessions WHERE participant_id = p.id AND id <= s.id)"

static const CsvColumn trial_columns[] = {
    PARTICIPANT,
    SLOT,
    {"block", "", "The block's name in the protocol", "t.block", 0},
    TRIAL,
    ATTEMPT,
    {"practice", "", "1 for a practice trial, 0 for a scored one", "t.practice", 0},
    {"status", "", "done; or interrupted, skipped or redone, none of which counts as an answer",
     "a.status", 0},
    {"task", "", "The kind of task", "t.task", 0},
    {"factors", "", "This factor's level; empty if the block does not use the factor", NULL, 0},
    {"truth", "the task's",
     "The correct answer: a value, an option's number from 1, or what to point at", "m.truth", 0},
    {"answer", "the task's", "The participant's answer", "a.answer", 0},
    {"error", "the task's",
     "On a scale, the absolute difference between answer and truth; else 0 for right and 1 for "
     "wrong",
     "a.error", 0},
    {"time_s", "s", "From the stimulus's first frame to the press that hid it",
     "(a.looked_until_ns - a.onset_ns) / 1e9", 6},
    {"answer_time_s", "s", "From that press to the one that confirmed the answer",
     "(a.answered_ns - a.looked_until_ns) / 1e9", 6},
    {"onset_utc", "ISO 8601", "When the stimulus's first frame was predicted to be seen",
     UTC("a.onset_ns"), 0},
    {"recentred", "", "1 if the headset was recentred during the attempt", "a.recentred", 0},
    {"dropped_frames", "", "Frames missed while the stimulus was shown", "a.dropped_frames", 0},
    {"stimulus_moran_i", "", "Moran's I of the values shown", MEASURE("moran_i"), 0},
    {"stimulus_cv", "", "Region task: the targets' sample SD over their mean", MEASURE("cv"), 0},
    {"stimulus_distance_deg", "degrees",
     "Comparison task: great-circle distance between the targets' centroids",
     MEASURE("distance_deg"), 0},
    {"values_generated", "", "1 if the dataset's values describe nothing real", "d.generated", 0},
    {"response", "", "How it was answered: slider, choice, likert or point", "m.response", 0},
    {"answer_scale", "", "The ends of the slider or Likert scale, or else right or wrong",
     "m.answer_scale", 0},
    {"prompt", "", "What was asked", "m.prompt", 0},
    {"answer_label", "", "The option that was chosen",
     "(SELECT value FROM json_each(m.options) WHERE key = a.answer - 1)", 0},
    {"correct", "", "For a choice or pointing: 1 if it was right, else 0",
     "iif(m.response IN ('choice', 'point'), a.error = 0, NULL)", 0},
    {"passed", "", "1 if it was right, or on a scale within the tolerance; else 0",
     "iif(m.truth IS NULL, NULL, a.passed)", 0},
    {"timed_out", "", "1 if the time limit ended it without an answer, else 0", "a.timed_out", 0},
    {"attention", "", "1 for a check of attention, which analyses leave out, else 0", "t.attention",
     0},
    {"sitting", "", "Which of the protocol's sittings it belongs to, from 1", "t.sitting", 0},
    {"picture_sha256", "", "The hash of the picture that was shown", STIMULUS_PICTURE_SHA256_SQL,
     0},
    {"signed_error", "the task's", "On a scale, the answer less the truth",
     "iif(m.response IN ('slider', 'likert'), a.answer - m.truth, NULL)", 0},
    {"log_error", "", "log2(error + 1/8)", "log_error(a.error)", 0, true},
    TRACE("head_moving_share", "0-1",
          "Of its tracked time, how much the head moved: over 1 cm or 5 degrees between samples",
          "head"),
    TRACE("hands_moving_share", "0-1", "The same, for either hand", "hands"),
    TRACE("map_moving_share", "0-1", "The same, for any movable part of the vis", "vis"),
    TRACE("tilt_mean_deg", "degrees", "The mean tilt over time", "tilt"),
    TRACE("tilt_above_45_share", "0-1", "The share of time with a tilt above 45 degrees",
          "above_45"),
    TRACE("choropleth_s", "s", "Time facing a choropleth", "choropleth"),
    TRACE("choropleth_prism_s", "s", "Time facing the transition from that to prisms",
          "choropleth-prism"),
    TRACE("prism_s", "s", "Time facing a prism map", "prism"),
    TRACE("prism_bars_s", "s", "Time facing the transition from that to bars", "prism-bars"),
    TRACE("bars_s", "s", "Time facing a bar chart", "bars"),
    TRACE("view_changes", "", "How often what was faced changed", "changes"),
    TRACE("view_sequence", "", "What was faced, in order; none is looking away", "sequence"),
    TRACE("head_tracked_share", "0-1", "The share of time in which the head was tracked",
          "tracked"),
    TRACE("longest_interval_s", "s", "The longest time between two samples", "gap"),
    VERSION("s.protocol_id"),
    WHO,
    {0},
};

static const CsvTable trials = {
    "trials", trial_columns,
    ATTEMPTS "JOIN sessions s ON s.id = a.session_id JOIN stimuli m ON m.id = a.stimulus_id "
             "JOIN datasets d ON d.id = m.dataset_id ORDER BY p.id, t.trial, a.attempt"};

static const CsvColumn pose_columns[] = {
    PARTICIPANT,
    TRIAL,
    ATTEMPT,
    SINCE_ONSET,
    {"object", "", "head, left, right, or a movable part of the vis such as map", "v.object", 0},
    {"x", "m", "Position to the right; empty if unknown", "v.x", 6},
    {"y", "m", "Position up", "v.y", 6},
    {"z", "m", "Position backwards", "v.z", 6},
    {"qx", "", "Orientation as a unit quaternion: x; empty if unknown", "v.qx", 6},
    {"qy", "", "The quaternion's y", "v.qy", 6},
    {"qz", "", "The quaternion's z", "v.qz", 6},
    {"qw", "", "The quaternion's w", "v.qw", 6},
    {"tracked", "", "1 if position and orientation were both measured, else 0", "v.flags = 15", 0},
    {"flags", "",
     "The sum of 1 orientation valid, 2 position valid, 4 orientation tracked, 8 position tracked",
     "v.flags", 0},
    SAMPLE,
    WHO,
    {0},
};

static const CsvTable poses = {"poses", pose_columns,
                               ATTEMPTS "CROSS JOIN poses v ON v.attempt_id = a.id "
                                        "ORDER BY p.id, t.trial, a.attempt, v.object, v.sample"};

static const CsvColumn state_columns[] = {
    PARTICIPANT,
    TRIAL,
    ATTEMPT,
    SINCE_ONSET,
    {"name", "", "What was sampled, such as tilt_deg; each vis's page lists its own", "v.name", 0},
    {"value", "", "Its value", "v.value", 4},
    {"label", "", "What the value stands for, where it is a code", "v.label", 0},
    SAMPLE,
    WHO,
    {0},
};

static const CsvTable states = {"states", state_columns,
                                ATTEMPTS "CROSS JOIN states v ON v.attempt_id = a.id "
                                         "ORDER BY p.id, t.trial, a.attempt, v.name, v.sample"};

static const CsvColumn stimulus_columns[] = {
    PARTICIPANT,
    TRIAL,
    {"area", "", "The area's id", "r.area", 0},
    {"value", "0-100", "The value that it was shown with, in the trial's last attempt", "v.value",
     0},
    {"area_km2", "km2", "Its size before simplification", "r.area_km2", 0},
    {"target", "", "1 if the task was about it, else 0", "v.target", 0},
    WHO,
    {0},
};

static const CsvTable stimuli = {
    "stimuli", stimulus_columns,
    LAST_STIMULI "CROSS JOIN stimulus_values v ON v.stimulus_id = m.id "
                 "CROSS JOIN areas r ON r.dataset_id = m.dataset_id AND r.position = v.position "
                 "ORDER BY p.id, t.trial, v.position"};

static const CsvColumn measure_columns[] = {
    PARTICIPANT,
    TRIAL,
    {"measure", "", "A number that describes the stimulus; each task's page lists its own",
     "v.name", 0},
    {"value", "", "Its value, in the trial's last attempt", "v.value", 0},
    WHO,
    {0},
};

static const CsvTable measures = {
    "measures", measure_columns,
    LAST_STIMULI
    "CROSS JOIN stimulus_measures v ON v.stimulus_id = m.id ORDER BY p.id, t.trial, v.name"};

static const CsvColumn trial_keys[] = {PARTICIPANT, TRIAL, WHO, {"owner", .sql = "m.id"}, {0}};
static const CsvColumn dataset_keys[] = {
    {"dataset", "", "The dataset's name in the protocol", "d.name", 0},
    SINCE_VERSION,
    {"owner", .sql = "d.id"},
    {0}};

const CsvTable *csv_table_of_owners(bool of_trials) {
    static const CsvTable owners[] = {{"dataset", dataset_keys, "FROM datasets d ORDER BY d.id"},
                                      {"trial", trial_keys, LAST_STIMULI "ORDER BY p.id, t.trial"}};
    return &owners[of_trials];
}

static const CsvColumn area_columns[] = {
    {"dataset", "", "The dataset's name in the protocol", "d.name", 0},
    {"area", "", "The area's id", "r.area", 0},
    {"name", "", "Its name", "r.name", 0},
    {"base_value", "0-100", "Its own value, transformed and scaled; trials rearrange these",
     "r.base_value", 0},
    {"area_km2", "km2", "Its size before simplification", "r.area_km2", 0},
    {"longitude", "degrees", "Of its centroid", "r.longitude", 0},
    {"latitude", "degrees", "Of its centroid", "r.latitude", 0},
    {"values_generated", "", "1 if the dataset's values describe nothing real", "d.generated", 0},
    SINCE_VERSION,
    {0},
};

static const CsvTable areas = {
    "areas", area_columns,
    "FROM datasets d JOIN areas r ON r.dataset_id = d.id ORDER BY d.id, r.position"};

static const CsvColumn neighbour_columns[] = {
    {"dataset", "", "The dataset's name in the protocol", "d.name", 0},
    {"area", "", "An area's id", "r.area", 0},
    {"neighbour", "", "The id of an area that shares a point with it", "n.area", 0},
    SINCE_VERSION,
    {0},
};

static const CsvTable neighbours = {
    "neighbours", neighbour_columns,
    "FROM datasets d CROSS JOIN areas r ON r.dataset_id = d.id CROSS "
    "JOIN json_each(r.neighbours) j "
    "CROSS JOIN areas n ON n.dataset_id = d.id AND n.position = "
    "j.value ORDER BY d.id, r.position, n.position"};

static const CsvColumn participant_columns[] = {
    PARTICIPANT,
    SLOT,
    {"status", "", "complete, incomplete, excluded or withdrawn", "p.status", 0},
    {"consent_utc", "ISO 8601", "When their consent was recorded, if it was",
     WHEN("p.consent_utc_ns"), 0},
    {"reason", "", "Why they were excluded", "p.reason", 0},
    WHO,
    {0},
};

static const CsvTable participants = {"participants", participant_columns,
                                      "FROM participants p ORDER BY p.id"};

static const CsvColumn session_columns[] = {
    PARTICIPANT,
    {"session", "", "The participant's starts and resumes, counted from 1", SESSION_NUMBER, 0},
    {"started_utc", "ISO 8601", "When it began", UTC("s.anchor_ns"), 0},
    {"version", "", "Of vistrial", "s.version", 0},
    {"display", "", "xr, desktop or simulated", "s.display", 0},
    {"runtime", "", "The OpenXR runtime, or the window system", "s.runtime", 0},
    {"headset", "", "As the runtime names it", "s.headset", 0},
    {"gpu", "", "As OpenGL names it", "s.gpu", 0},
    {"refresh_hz", "Hz", "The display's frame rate", "s.refresh_hz", 2},
    {"swapchain_format", "", "The format of the images handed to the display", "s.swapchain_format",
     0},
    {"space", "", "What poses are relative to: stage, local (the floor is assumed) or virtual",
     "s.space", 0},
    {"simulation_seed", "", "The seed of a simulated participant's behaviour", "s.simulation_seed",
     0},
    VERSION("s.protocol_id"),
    {"protocol_sha256", "", "The hash of that version",
     "(SELECT sha256 FROM protocols WHERE id = s.protocol_id)", 0},
    WHO,
    {0},
};

static const CsvTable sessions = {
    "sessions", session_columns,
    "FROM sessions s JOIN participants p ON p.id = s.participant_id ORDER BY s.id"};

static const CsvColumn answer_columns[] = {
    PARTICIPANT,
    SLOT,
    {"question", "", "The question's name in the protocol", "v.question", 0},
    {"kind", "", "rank, likert, choice, number or free_text", "v.kind", 0},
    {"factor", "", "The factor that the question is about, if any", "v.factor", 0},
    {"item", "", "The level or option that this row rates or ranks, in the order shown", "v.item",
     0},
    {"answer", "", "A rank (1 is first), a Likert point (from 1), a number, a choice or a text",
     "coalesce(v.number, v.text)", 0},
    {"answer_scale", "", "The ends of the scale, or the options", "v.answer_scale", 0},
    {"time_s", "s",
     "From showing the question, or showing it again after a pause, to its confirmation",
     "(v.answered_ns - v.asked_ns) / 1e9", 6},
    VERSION("s.protocol_id"),
    WHO,
    {0},
};

static const CsvTable answers = {"answers", answer_columns,
                                 "FROM answers v " SESSIONS "ORDER BY p.id, v.id"};

static const CsvColumn event_columns[] = {
    PARTICIPANT,
    {"session", "", "As in sessions.csv", SESSION_NUMBER, 0},
    {"t_s", "s", "Since the session began", "(v.time_ns - s.anchor_ns) / 1e9", 6},
    {"utc", "ISO 8601", "The same moment", UTC("v.time_ns"), 0},
    {"step", "", "The step of the procedure, from 1", "v.step + 1", 0},
    {"trial", "", "The trial, if that step is one", "v.trial", 0},
    {"event", "", "What happened, such as screen, paused, redo or note; the manual lists them all",
     "v.event", 0},
    {"detail", "", "Which screen or device, gained or lost, by whom or why, or a note's text",
     "v.detail", 0},
    WHO,
    {0},
};

static const CsvTable events = {"events", event_columns,
                                "FROM events v " SESSIONS "ORDER BY p.id, v.id"};

static const CsvColumn protocol_columns[] = {
    VERSION("v.id"),
    {"stored_utc", "ISO 8601", "When it was first used", WHEN("v.stored_utc_ns"), 0},
    {"reason", "", "Why the protocol was amended", "v.reason", 0},
    {"sha256", "", "The hash of its text", "v.sha256", 0},
    {0},
};

static const CsvTable protocols = {"protocols", protocol_columns, "FROM protocols v ORDER BY v.id"};

const CsvTable *const *csv_tables_all(void) {
    static const CsvTable *const all[] = {&trials, &poses,      &states,       &stimuli,  &measures,
                                          &areas,  &neighbours, &participants, &sessions, &answers,
                                          &events, &protocols,  NULL};
    return all;
}

const CsvTable *csv_table_trials(void) {
    return &trials;
}

const CsvTable *csv_table_answers(void) {
    return &answers;
}

/* `format` quotes its argument as SQL: %Q as a string, "%w" as a name. */
static const char *quoted(const char *format, const char *text, Arena *arena) {
    char *sql = sqlite3_mprintf(format, text);
    const char *copy = text_copy(arena, sql ? sql : "");
    sqlite3_free(sql);
    return copy;
}

CsvColumn *csv_table_columns(const CsvTable *sheet, Names factors, Arena *arena) {
    CsvColumn *columns = NULL;
    size_t count = 0;
    for (const CsvColumn *column = sheet->columns; column->name; column++) {
        if (column->sql)
            ARENA_PUSH(arena, columns, count, *column);
        for (size_t i = 0; !column->sql && i < factors.count; i++) {
            const char *sql =
                quoted("(SELECT level FROM trial_levels WHERE trial_id = t.id AND factor = %Q)",
                       factors.items[i], arena);
            ARENA_PUSH(arena, columns, count,
                       (CsvColumn){factors.items[i], "", column->description, sql, 0});
        }
    }
    ARENA_PUSH(arena, columns, count, (CsvColumn){0});
    return columns;
}

const char *csv_table_query(const CsvTable *sheet, Names factors, bool computed, Arena *arena) {
    Text sql = text_start(arena);
    for (const CsvColumn *column = csv_table_columns(sheet, factors, arena); column->name; column++)
        if (computed || !column->computed)
            text_add(&sql, "%s\n    %s AS %s", sql.length ? "," : "SELECT", column->sql,
                     quoted("\"%w\"", column->name, arena));
    text_add(&sql, "\n%s", sheet->source);
    return sql.chars;
}
