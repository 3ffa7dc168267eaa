#include "vis/honeycomb/study/tile_task.h"

#include "vis/honeycomb/study/plateau_points.h"
#include "vis/honeycomb/study/smooth_points.h"

#include <math.h>

enum { PLANNED_ATTEMPTS = 10, POINT_SETS_PER_ATTEMPT = 8 };

static const SettingSpec specs[] = {
    {.name = "prompt", .type = SETTING_TEXT, .fallback = "Which tile {where} has the {what}?"},
    {.name = "question", .type = SETTING_CHOICE, .fallback = "q1", .choices = "q1 q2 q3 q4"},
    {.name = "extreme",
     .type = SETTING_CHOICE,
     .fallback = "either",
     .choices = "most least either"},
    {.name = "difficulty",
     .type = SETTING_CHOICE,
     .fallback = "medium",
     .choices = "easy medium hard"},
    {.name = "margin", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 0.9}},
    {.name = "box", .type = SETTING_WHOLE_RANGE, .fallback = "3-5", .limits = {2, MAX_BOX_SIDE}},
    {.name = "in_box", .type = SETTING_TEXT, .fallback = "inside the red outline"},
    {.name = "by_asterisk", .type = SETTING_TEXT, .fallback = "next to the asterisk"},
    {.name = "highest", .type = SETTING_TEXT, .fallback = "highest density"},
    {.name = "lowest", .type = SETTING_TEXT, .fallback = "lowest density"},
    {.name = "steepest", .type = SETTING_TEXT, .fallback = "steepest change in density"},
    {.name = "flattest", .type = SETTING_TEXT, .fallback = "flattest change in density"},
    {0},
};

/* The leads that `difficulty` stands for, from easy to hard. Slopes that are planned lead by enough
 * to show in the cut faces. Among points that are searched, such leads are too rare. */
static const Range count_margins[] = {{0.10, 0.20}, {0.05, 0.10}, {0.02, 0.05}};
static const Range planned_slope_margins[] = {{0.45, 0.60}, {0.32, 0.45}, {0.22, 0.32}};
static const Range searched_slope_margins[] = {{0.18, 0.36}, {0.11, 0.18}, {0.06, 0.11}};

static Range margin_of(const Settings *settings, const Range *by_difficulty) {
    double margin = settings_number(settings, "margin");
    return margin > 0 ? (Range){margin, 1}
                      : by_difficulty[(int)settings_number(settings, "difficulty")];
}

static bool asks_for_least(const TaskRequest *request) {
    const char *extreme = settings_text(request->settings, "extreme");
    if (!text_equal(extreme, "either"))
        return text_equal(extreme, "least");
    return request->alternative > 0 ? request->alternative == 2
                                    : random_index(request->random, 2) > 0;
}

static TileQuestion question_of(const TaskRequest *request) {
    const Settings *settings = request->settings;
    int number = (int)settings_number(settings, "question");
    bool of_slopes = number % 2;
    return (TileQuestion){
        .of_slopes = of_slopes,
        .by_asterisk = number >= 2,
        .least = asks_for_least(request),
        .margin = margin_of(settings, of_slopes ? searched_slope_margins : count_margins),
        .box = settings_range(settings, "box"),
        .avoids_edge = request->dataset->generated};
}

/* The group and its answer are drawn before any point, and stay the same if the points must be made
 * again. So neither the answer's position nor the counts around it say anything about it. */
static bool plan_points(const TaskRequest *request, TileQuestion question, Arena *arena,
                        Stimulus *stimulus, TileGroup *out_group) {
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    TileGroup planned = {0};
    if (!request->dataset->generated || !honeycomb_has_plateaus(&tiles.plot, tiles.points.count) ||
        !tile_group_choose(&tiles, &question, request->random, &planned))
        return false;
    if (question.of_slopes)
        question.margin = margin_of(request->settings, planned_slope_margins);
    double span = fmin(question.margin.high - question.margin.low, 0.15);
    for (size_t attempt = 0; attempt < PLANNED_ATTEMPTS; attempt++) {
        Stimulus fresh = {.dataset = request->dataset};
        planned.margin = question.margin.low + span * random_between(request->random, 0.2, 0.8);
        honeycomb_generate_plateau_points(&tiles.plot, tiles.points.count, &question, &planned,
                                          request->random, &fresh.tables, arena);
        HoneycombTiles made = honeycomb_tiles_of(&fresh);
        *out_group = planned;
        if (tile_group_measure(&made, &question, out_group) && out_group->best == planned.best) {
            *stimulus = fresh;
            return true;
        }
    }
    return false;
}

/* Smooth point sets are tried in scratch memory. The first that has a suitable group is generated
 * again from the same seed, into the trial's arena. */
static bool search_points(const TaskRequest *request, const TileQuestion *question, Arena *arena,
                          Stimulus *stimulus, TileGroup *out_group) {
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    if (!request->dataset->generated)
        return tile_group_find(&tiles, question, request->random, out_group);
    bool found = false;
    for (size_t start = 0; !found && start < POINT_SETS_PER_ATTEMPT * request->attempts; start++) {
        Arena scratch = {0};
        Stimulus trial = {.dataset = request->dataset};
        uint64_t seed = gsl_rng_get(request->random);
        honeycomb_generate_smooth_points(&tiles.plot, tiles.points.count,
                                         random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0),
                                         &trial.tables, &scratch);
        HoneycombTiles fresh = honeycomb_tiles_of(&trial);
        found = tile_group_find(&fresh, question, request->random, out_group);
        if (found)
            honeycomb_generate_smooth_points(&tiles.plot, tiles.points.count,
                                             random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0),
                                             &stimulus->tables, arena);
        arena_clear(&scratch);
    }
    return found;
}

static void ask_about_group(const TaskRequest *request, const TileQuestion *question,
                            const TileGroup *group, Arena *arena, Stimulus *stimulus) {
    static const char *const words[2][2] = {{"highest", "lowest"}, {"steepest", "flattest"}};
    DataTable *marks =
        data_tables_add(&stimulus->tables, "marks", group->count + question->by_asterisk, arena);
    double *tiles =
        data_table_add_column(marks, "tile",
                              "A tile within the outline, by its row among the tiles", arena)
            ->values;
    double *asterisk =
        data_table_add_column(marks, "asterisk", "1 if it bears the asterisk, and so is no answer",
                              arena)
            ->values;
    for (size_t i = 0; i < marks->rows; i++) {
        tiles[i] = (double)(i < group->count ? group->tiles[i] : group->asterisk);
        asterisk[i] = i == group->count;
    }
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    for (size_t i = 0; i < group->count; i++)
        response_add_candidate(&stimulus->response, group->tiles[i], arena);
    stimulus->truth = answer_item(group->best);
    stimulus->prompt = task_text(
        request, "prompt", arena, "where",
        settings_text(request->settings, question->by_asterisk ? "by_asterisk" : "in_box"), "what",
        settings_text(request->settings, words[question->of_slopes][question->least]), NULL);
    stimulus_add_measure(stimulus, "margin", group->margin, arena);
    stimulus_add_measure(stimulus, "least", question->least, arena);
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    Stimulus *stimulus = out_stimulus;
    *stimulus = (Stimulus){.dataset = request->dataset};
    TileQuestion question = question_of(request);
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    if (question.of_slopes && tiles.points.count == 0) {
        error_set(error, "tiles with given values have no slopes");
        error_hint(error, "ask q1 or q3, or use points");
        return error_name_setting(error, "question");
    }
    TileGroup group = {0};
    bool planned = plan_points(request, question, arena, stimulus, &group);
    if (planned || search_points(request, &question, arena, stimulus, &group)) {
        ask_about_group(request, &question, &group, arena, stimulus);
        stimulus_add_measure(stimulus, "planned", planned, arena);
        return true;
    }
    error_set(error,
              "no group of tiles has one that leads the next by %g%% to %g%% of the plot's range",
              100 * question.margin.low, 100 * question.margin.high);
    error_hint(error, "choose another `difficulty`, a smaller `box` or a lower `margin`, or change "
                      "the size of the tiles");
    return error_name_setting(error, "difficulty");
}

const Task tile_task = {
    .schema = {.name = "tile", .specs = {specs}, .dataset_kind = "points"},
    .make = make,
};
