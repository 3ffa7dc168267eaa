/* Point at the tile with the most or the least density or slope: Q1 to Q4 of Trautner et al. 2022,
 * section 7.1. */
#include "vis/honeycomb/study/points_source.h"

#include "vis/honeycomb/study/tiles.h"

#include <math.h>

enum { MAX_SIDE = 12, STARTS_TO_AN_ATTEMPT = 8 };

static const SettingSpec settings[] = {
    {"prompt", SETTING_TEXT, "Which tile {where} has the {what}?"},
    {"question", SETTING_CHOICE, "q1", .choices = "q1 q2 q3 q4"},
    {"extreme", SETTING_CHOICE, "either", .choices = "most least either"},
    {"difficulty", SETTING_CHOICE, "medium", .choices = "easy medium hard"},
    {"margin", SETTING_NUMBER, "0", {0, 0.9}},
    {"box", SETTING_WHOLE_RANGE, "3-5", {2, MAX_SIDE}},
    {"in_box", SETTING_TEXT, "inside the red outline"},
    {"by_asterisk", SETTING_TEXT, "next to the asterisk"},
    {"highest", SETTING_TEXT, "highest density"},
    {"lowest", SETTING_TEXT, "lowest density"},
    {"steepest", SETTING_TEXT, "steepest change in density"},
    {"flattest", SETTING_TEXT, "flattest change in density"},
    {0},
};

typedef struct {
    bool of_slopes, by_asterisk, least;
    Range margin; /* as a share of the whole plot's range */
    Range box;
    bool inland; /* no tile of the group lies on the plot's edge */
} Asked;

typedef struct {
    size_t tiles[MAX_SIDE * MAX_SIDE];
    size_t count, best, asterisk;
    double margin;
} Group;

static Asked asked_by(const TaskRequest *request) {
    static const Range margins[2][3] = {{{0.10, 0.20}, {0.05, 0.10}, {0.02, 0.05}},
                                        {{0.18, 0.36}, {0.11, 0.18}, {0.06, 0.11}}};
    const Settings *own = request->settings;
    int question = (int)settings_number(own, "question");
    double extreme = settings_number(own, "extreme");
    double margin = settings_number(own, "margin");
    return (Asked){question % 2,
                   question >= 2,
                   extreme == 2 ? random_index(request->random, 2) > 0 : extreme > 0,
                   margin > 0 ? (Range){margin, 1}
                              : margins[question % 2][(int)settings_number(own, "difficulty")],
                   settings_range(own, "box"),
                   request->dataset->generated};
}

/* The neighbours of `first`, or a box with it in one corner. Empty if some are off the grid. */
static Group group_at(const HexGrid *grid, const Asked *asked, size_t first, size_t columns,
                      size_t rows) {
    Group group = {.asterisk = asked->by_asterisk ? first : NOT_FOUND};
    if (asked->by_asterisk) {
        for (int side = 0; side < 6; side++)
            group.tiles[group.count++] = hex_neighbour(grid, first, side);
    } else if (first % grid->columns + columns <= grid->columns) {
        for (size_t i = 0; i < columns * rows; i++)
            group.tiles[group.count++] = first + i / columns * grid->columns + i % columns;
    }
    return group;
}

static bool has_clear_winner(const Tiles *tiles, const Asked *asked, Group *group) {
    const double *measure = asked->of_slopes ? tiles->slope : tiles->value;
    double best = -INFINITY;
    double second = -INFINITY;
    for (size_t i = 0; i < group->count; i++) {
        size_t tile = group->tiles[i];
        if (tile >= tiles->count || isnan(measure[tile]))
            return false;
        for (int side = 0; asked->inland && side < 6; side++) {
            size_t other = hex_neighbour(&tiles->plot.grid, tile, side);
            if (other == NOT_FOUND || isnan(measure[other]))
                return false;
        }
        double own = asked->least ? -measure[tile] : measure[tile];
        group->best = own > best ? tile : group->best;
        second = fmax(second, fmin(own, best));
        best = fmax(best, own);
    }
    group->margin = (best - second) /
                    (asked->of_slopes ? tiles->most_slope : tiles->range.high - tiles->range.low);
    return range_holds(asked->margin, group->margin) &&
           (group->asterisk == NOT_FOUND || !isnan(tiles->value[group->asterisk]));
}

/* Every group that fits is as likely as any other. */
static bool find_group(const Tiles *tiles, const Asked *asked, gsl_rng *random, Group *out_group) {
    size_t sides = asked->by_asterisk ? 1 : (size_t)(asked->box.high - asked->box.low) + 1;
    size_t found = 0;
    for (size_t i = 0; i < tiles->count * sides * sides; i++) {
        Group group = group_at(&tiles->plot.grid, asked, i / sides / sides,
                               (size_t)asked->box.low + i % sides,
                               (size_t)asked->box.low + i / sides % sides);
        if (has_clear_winner(tiles, asked, &group) && random_index(random, ++found) == 0)
            *out_group = group;
    }
    return found > 0;
}

static void mark(const TaskRequest *request, const Asked *asked, const Group *group, Arena *arena,
                 Stimulus *stimulus) {
    static const char *const words[2][2] = {{"highest", "lowest"}, {"steepest", "flattest"}};
    DataTable *part =
        data_tables_add(&stimulus->tables, "marks", group->count + asked->by_asterisk, arena);
    double *tiles =
        data_table_add_column(part, "tile", "A tile within the outline, by its row among the tiles",
                              arena)
            ->values;
    double *asterisk =
        data_table_add_column(part, "asterisk", "1 if it bears the asterisk, and so is no answer",
                              arena)
            ->values;
    for (size_t i = 0; i < part->rows; i++) {
        tiles[i] = (double)(i < group->count ? group->tiles[i] : group->asterisk);
        asterisk[i] = i == group->count;
    }
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    for (size_t i = 0; i < group->count; i++)
        response_add_candidate(&stimulus->response, group->tiles[i], arena);
    stimulus->truth = answer_item(group->best);
    stimulus->prompt = task_text(
        request, "prompt", arena, "where",
        settings_text(request->settings, asked->by_asterisk ? "by_asterisk" : "in_box"), "what",
        settings_text(request->settings, words[asked->of_slopes][asked->least]), NULL);
    stimulus_add_measure(stimulus, "margin", group->margin, arena);
    stimulus_add_measure(stimulus, "least", asked->least, arena);
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    Stimulus *stimulus = out_stimulus;
    *stimulus = (Stimulus){.dataset = request->dataset};
    Asked asked = asked_by(request);
    Tiles tiles = tiles_of(stimulus);
    if (asked.of_slopes && tiles.points.count == 0) {
        error_set(error, "tiles with given values have no slopes");
        error_hint(error, "ask q1 or q3, or use points");
        return error_blame(error, "question");
    }
    Group group = {0};
    bool found =
        !request->dataset->generated && find_group(&tiles, &asked, request->random, &group);
    /* A point set is tried in scratch memory, and the one that serves is made again to be kept. */
    for (size_t start = 0;
         request->dataset->generated && !found && start < STARTS_TO_AN_ATTEMPT * request->attempts;
         start++) {
        Arena scratch = {0};
        Stimulus trial = {request->dataset};
        uint64_t seed = gsl_rng_get(request->random);
        tiles_generate(&tiles.plot, tiles.points.count,
                       random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0), &trial.tables,
                       &scratch);
        Tiles fresh = tiles_of(&trial);
        found = find_group(&fresh, &asked, request->random, &group);
        if (found)
            tiles_generate(&tiles.plot, tiles.points.count,
                           random_stream(&scratch, seed, STREAM_STIMULUS, 0, 0), &stimulus->tables,
                           arena);
        arena_clear(&scratch);
    }
    if (found) {
        mark(request, &asked, &group, arena, stimulus);
        return true;
    }
    error_set(error,
              "no group of tiles has one that leads the next by %g%% to %g%% of the plot's range",
              100 * asked.margin.low, 100 * asked.margin.high);
    error_hint(error, "choose another `difficulty`, a smaller `box` or a lower `margin`, or change "
                      "the size of the tiles");
    return error_blame(error, "difficulty");
}

const Task tile_task = {
    .schema = {.name = "tile", .specs = {settings}, .dataset_kind = "points"},
    .make = make,
};
