#include "vis/honeycomb/study/tile_task.h"

#include "vis/honeycomb/study/generate_points.h"

#include <assert.h>
#include <math.h>

enum { MAX_BOX_SIDE = 12, POINT_SETS_PER_ATTEMPT = 8 };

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

typedef struct {
    bool of_slopes, by_asterisk, least;
    Range margin;     /* by which the right tile leads, as a share of the whole plot's range */
    Range box;        /* tiles along each side of the box */
    bool avoids_edge; /* no tile of the group lies on the plot's edge */
} TileQuestion;

/* The tiles among which the participant chooses. */
typedef struct {
    size_t tiles[MAX_BOX_SIDE * MAX_BOX_SIDE];
    size_t count, best, asterisk;
    double margin;
} TileGroup;

static TileQuestion question_of(const TaskRequest *request) {
    /* For counts and for slopes, from easy to hard. */
    static const Range margins[2][3] = {{{0.10, 0.20}, {0.05, 0.10}, {0.02, 0.05}},
                                        {{0.18, 0.36}, {0.11, 0.18}, {0.06, 0.11}}};
    const Settings *settings = request->settings;
    int number = (int)settings_number(settings, "question");
    double extreme = settings_number(settings, "extreme");
    double margin = settings_number(settings, "margin");
    bool of_slopes = number % 2;
    return (TileQuestion){
        .of_slopes = of_slopes,
        .by_asterisk = number >= 2,
        .least = extreme == 2 ? random_index(request->random, 2) > 0 : extreme > 0,
        .margin = margin > 0 ? (Range){margin, 1}
                             : margins[of_slopes][(int)settings_number(settings, "difficulty")],
        .box = settings_range(settings, "box"),
        .avoids_edge = request->dataset->generated};
}

/* The neighbours of `first`, or a box with it in one corner. Empty if some are off the grid. */
static TileGroup group_at(const HexGrid *grid, const TileQuestion *question, size_t first,
                          size_t columns, size_t rows) {
    assert(columns <= MAX_BOX_SIDE && rows <= MAX_BOX_SIDE);
    TileGroup group = {.asterisk = question->by_asterisk ? first : NOT_FOUND};
    if (question->by_asterisk) {
        for (int side = 0; side < 6; side++)
            group.tiles[group.count++] = hex_neighbour(grid, first, side);
    } else if (first % grid->columns + columns <= grid->columns) {
        for (size_t i = 0; i < columns * rows; i++)
            group.tiles[group.count++] = first + i / columns * grid->columns + i % columns;
    }
    return group;
}

static bool has_clear_winner(const HoneycombTiles *tiles, const TileQuestion *question,
                             TileGroup *group) {
    const double *measure = question->of_slopes ? tiles->slope : tiles->value;
    double best = -INFINITY;
    double second = -INFINITY;
    for (size_t i = 0; i < group->count; i++) {
        size_t tile = group->tiles[i];
        if (tile >= tiles->count || isnan(measure[tile]))
            return false;
        for (int side = 0; question->avoids_edge && side < 6; side++) {
            size_t other = hex_neighbour(&tiles->plot.grid, tile, side);
            if (other == NOT_FOUND || isnan(measure[other]))
                return false;
        }
        double score = question->least ? -measure[tile] : measure[tile];
        group->best = score > best ? tile : group->best;
        second = fmax(second, fmin(score, best));
        best = fmax(best, score);
    }
    group->margin = (best - second) /
                    (question->of_slopes ? tiles->max_slope : tiles->range.high - tiles->range.low);
    return range_holds(question->margin, group->margin) &&
           (group->asterisk == NOT_FOUND || !isnan(tiles->value[group->asterisk]));
}

/* Every group that fits is as likely as any other. */
static bool find_group(const HoneycombTiles *tiles, const TileQuestion *question, gsl_rng *random,
                       TileGroup *out_group) {
    size_t sides = question->by_asterisk ? 1 : (size_t)(question->box.high - question->box.low) + 1;
    size_t found = 0;
    for (size_t i = 0; i < tiles->count * sides * sides; i++) {
        TileGroup group = group_at(&tiles->plot.grid, question, i / sides / sides,
                                   (size_t)question->box.low + i % sides,
                                   (size_t)question->box.low + i / sides % sides);
        if (has_clear_winner(tiles, question, &group) && random_index(random, ++found) == 0)
            *out_group = group;
    }
    return found > 0;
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
    bool found =
        !request->dataset->generated && find_group(&tiles, &question, request->random, &group);
    /* Point sets are tried in scratch memory. The first that has a suitable group is generated
     * again from the same seed, into the trial's arena. */
    for (size_t start = 0; request->dataset->generated && !found &&
                           start < POINT_SETS_PER_ATTEMPT * request->attempts;
         start++) {
        Arena scratch = {0};
        Stimulus trial = {.dataset = request->dataset};
        uint64_t seed = gsl_rng_get(request->random);
        honeycomb_generate_points(&tiles.plot, tiles.points.count,
                                  random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0),
                                  &trial.tables, &scratch);
        HoneycombTiles fresh = honeycomb_tiles_of(&trial);
        found = find_group(&fresh, &question, request->random, &group);
        if (found)
            honeycomb_generate_points(&tiles.plot, tiles.points.count,
                                      random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0),
                                      &stimulus->tables, arena);
        arena_clear(&scratch);
    }
    if (found) {
        ask_about_group(request, &question, &group, arena, stimulus);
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
