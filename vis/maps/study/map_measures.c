#include "vis/maps/study/map_measures.h"

#include <math.h>

static const char tilt_state[] = "tilt_deg";
static const char facing_state[] = "facing";

/* Bins of 10 degrees from 0 to 90. The first also has the tilts below 0. */
enum { TILT_BINS = 9, TILT_BIN_DEG = 10 };

/* A map that is left at exactly 45 or 90 degrees stays on its side of a boundary, however its
 * tilt is rounded. */
static const double tilt_slack_deg = 0.01;

static double share_above_45(StateSeries tilt) {
    double seconds = 0;
    for (size_t i = 0; i < tilt.count; i++)
        if (tilt.samples[i].value > 45 + tilt_slack_deg)
            seconds += state_held_s(tilt, i);
    return seconds / state_duration_s(tilt);
}

static double seconds_in_bin(StateSeries tilt, size_t bin) {
    double seconds = 0;
    for (size_t i = 0; i < tilt.count; i++) {
        double position = (tilt.samples[i].value + tilt_slack_deg) / TILT_BIN_DEG;
        if ((size_t)fmin(fmax(position, 0), TILT_BINS - 1) == bin)
            seconds += state_held_s(tilt, i);
    }
    return seconds;
}

static double measure_mean_tilt(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    return state_mean(logged_state(trace, tilt_state));
}

static double measure_share_above_45(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    return share_above_45(logged_state(trace, tilt_state));
}

static double measure_tilt_bin(const LoggedTrace *trace, size_t bin) {
    return seconds_in_bin(logged_state(trace, tilt_state), bin);
}

enum { FACING_CHOROPLETH, FACING_RISING, FACING_PRISM, FACING_TURNING, FACING_BARS };

static double measure_seconds_facing(const LoggedTrace *trace, size_t view) {
    static const char *const labels[] = {[FACING_CHOROPLETH] = "choropleth",
                                         [FACING_RISING] = "choropleth-prism",
                                         [FACING_PRISM] = "prism",
                                         [FACING_TURNING] = "prism-bars",
                                         [FACING_BARS] = "bars"};
    return state_seconds_with_label(logged_state(trace, facing_state), labels[view]);
}

static double measure_share_facing(const LoggedTrace *trace, size_t view) {
    return measure_seconds_facing(trace, view) /
           state_duration_s(logged_state(trace, facing_state));
}

static double measure_view_changes(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    return state_label_changes(logged_state(trace, facing_state));
}

static const char *measure_view_sequence(const LoggedTrace *trace, Arena *arena) {
    return state_label_sequence(logged_state(trace, facing_state), arena);
}

/* These columns were released in the middle of the row, and stay there. */
#define WITH_STIMULUS .after = "dropped_frames"
#define WITH_MOVEMENT .after = "map_moving_share"

#define TIME_FACING(column, view, what)                                                            \
    {                                                                                              \
        .name = (column), .unit = "s", .description = "Time facing " what,                         \
        .number = measure_seconds_facing, .variant = (view), WITH_MOVEMENT                         \
    }
#define SHARE_FACING(column, view, what)                                                           \
    {                                                                                              \
        .name = (column), .unit = "0-1", .description = "The share of time facing " what,          \
        .number = measure_share_facing, .variant = (view)                                          \
    }
#define TILT_BIN(bin)                                                                              \
    {                                                                                              \
        .name = "tilt bin " #bin, .unit = "s", .description = "Time in one bin of tilts",          \
        .number = measure_tilt_bin, .variant = (bin), .report_only = true                          \
    }

const TrialMeasure map_measures[] = {
    {.name = "stimulus_moran_i",
     .description = "Moran's I of the values shown",
     .of_stimulus = "moran_i",
     WITH_STIMULUS},
    {.name = "stimulus_cv",
     .description = "Region task: the targets' sample SD over their mean",
     .of_stimulus = "cv",
     WITH_STIMULUS},
    {.name = "stimulus_distance_deg",
     .unit = "degrees",
     .description = "Comparison task: great-circle distance between the targets' centroids",
     .of_stimulus = "distance_deg",
     WITH_STIMULUS},
    {.name = "tilt_mean_deg",
     .unit = "degrees",
     .description = "The mean tilt over time",
     .number = measure_mean_tilt,
     WITH_MOVEMENT},
    {.name = "tilt_above_45_share",
     .unit = "0-1",
     .description = "The share of time with a tilt above 45 degrees",
     .number = measure_share_above_45,
     WITH_MOVEMENT},
    TIME_FACING("choropleth_s", FACING_CHOROPLETH, "a choropleth"),
    TIME_FACING("choropleth_prism_s", FACING_RISING, "the transition from that to prisms"),
    TIME_FACING("prism_s", FACING_PRISM, "a prism map"),
    TIME_FACING("prism_bars_s", FACING_TURNING, "the transition from that to bars"),
    TIME_FACING("bars_s", FACING_BARS, "a bar chart"),
    {.name = "view_changes",
     .description = "How often what was faced changed",
     .number = measure_view_changes,
     WITH_MOVEMENT},
    {.name = "view_sequence",
     .description = "What was faced, in order; none is looking away",
     .text = measure_view_sequence,
     WITH_MOVEMENT},
    SHARE_FACING("choropleth_share", FACING_CHOROPLETH, "a choropleth"),
    SHARE_FACING("prism_share", FACING_PRISM, "a prism map"),
    SHARE_FACING("bars_share", FACING_BARS, "a bar chart"),
    TILT_BIN(0),
    TILT_BIN(1),
    TILT_BIN(2),
    TILT_BIN(3),
    TILT_BIN(4),
    TILT_BIN(5),
    TILT_BIN(6),
    TILT_BIN(7),
    TILT_BIN(8),
    {0},
};

static const SummaryPart tilt_parts[] = {
    {"tilt bin 0", .x = 5},  {"tilt bin 1", .x = 15},
    {"tilt bin 2", .x = 25}, {"tilt bin 3", .x = 35},
    {"tilt bin 4", .x = 45}, {"tilt bin 5", .x = 55},
    {"tilt bin 6", .x = 65}, {"tilt bin 7", .x = 75},
    {"tilt bin 8", .x = 85}, {0},
};

static const SummaryPart view_parts[] = {
    {"choropleth_s", "Choropleth"},      {"choropleth_prism_s", "Rising"}, {"prism_s", "Prisms"},
    {"prism_bars_s", "Turning to bars"}, {"bars_s", "Bar chart"},          {0},
};

const MeasureSummary map_summaries[] = {
    {.kind = SUMMARY_LINES,
     .name = "tilt",
     .caption = "How the view in use was tilted. An upright bar chart counts as 90 degrees.",
     .parts = tilt_parts,
     .scale = SUMMARY_PERCENT_OF_SUM,
     .part_column = "tilt_deg",
     .value_title = "Share of a trial's time (%)",
     .part_title = "Tilt in degrees, in bins of 10: 0 is upright, and 90 lies flat"},
    {.kind = SUMMARY_STACKS,
     .name = "views",
     .caption = "Time facing each view, and each transition.",
     .parts = view_parts,
     .part_column = "view",
     .value_title = "Share of time (%)"},
    {0},
};

static void add_tilt_row(const AttemptState *logged, cJSON *table, Arena *arena) {
    StateSeries tilt = {.name = tilt_state};
    for (size_t i = 0; i < logged->state.count; i++)
        if (!isnan(logged->state.samples[i].value))
            ARENA_PUSH(arena, tilt.samples, tilt.count, logged->state.samples[i]);
    if (tilt.count == 0)
        return;
    cJSON *row = result_put(
        attempt_key_add_row(logged->key, table),
        FIELDS(NUM("mean_deg", state_mean(tilt)), NUM("above_45_share", share_above_45(tilt))));
    for (size_t bin = 0; bin < TILT_BINS; bin++) {
        const char *column = text_format(arena, "to_%zu_s", TILT_BIN_DEG * (bin + 1));
        result_put(row, FIELDS(NUM(column, seconds_in_bin(tilt, bin))));
    }
}

static void run_views(AttemptStates states, Arena *arena, cJSON *result) {
    cJSON *tilts = cJSON_AddArrayToObject(result, "tilts");
    cJSON *views = cJSON_AddArrayToObject(result, "views");
    cJSON *sequences = cJSON_AddArrayToObject(result, "sequences");
    for (size_t i = 0; i < states.count; i++) {
        AttemptKey key = states.items[i].key;
        StateSeries state = states.items[i].state;
        if (text_equal(state.name, tilt_state))
            add_tilt_row(&states.items[i], tilts, arena);
        if (!text_equal(state.name, facing_state))
            continue;
        Names labels = state_labels(state, arena);
        for (size_t view = 0; view < labels.count; view++)
            result_put(attempt_key_add_row(key, views),
                       FIELDS(STR("view", labels.items[view]),
                              NUM("time_s", state_seconds_with_label(state, labels.items[view]))));
        result_put(attempt_key_add_row(key, sequences),
                   FIELDS(NUM("changes", state_label_changes(state)),
                          STR("sequence", state_label_sequence(state, arena))));
    }
}

const StateRoutine map_routines[] = {{.name = "views", .run = run_views}, {0}};
