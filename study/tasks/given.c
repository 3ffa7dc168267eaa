/* Whatever the researcher asks, about a dataset as it is or about a picture, with the answer given.
 */
#include "study/task.h"

#include <math.h>
#include <string.h>

static const SettingSpec settings[] = {
    {"prompt", SETTING_TEXT, "What is your answer?"},
    {"truth", SETTING_WORD, ""},
    {"compute", SETTING_CHOICE, "nothing", .choices = "nothing mean difference highest lowest"},
    {"targets", SETTING_LIST, ""},
    {"regions", SETTING_LIST, ""},
    {0},
};

enum { NOTHING, MEAN, DIFFERENCE, HIGHEST, LOWEST };

static bool find_area(const Areas *areas, const char *word, size_t *out_area, Arena *arena,
                      Error *error) {
    Names names = {0};
    for (size_t pass = 0; pass < 2; pass++)
        for (*out_area = 0; *out_area < areas->count; (*out_area)++)
            if (text_equal(word, pass ? areas->items[*out_area].name : areas->items[*out_area].id))
                return true;
    for (size_t i = 0; i < areas->count; i++)
        names_add(&names, arena, areas->items[i].name);
    error_set(error, "no area has the id or the name `%s`", word);
    return error_suggest(error, word, names);
}

static void add_candidate(Response *response, size_t number, Arena *arena) {
    ARENA_PUSH(arena, response->candidates, response->candidate_count, (double)number);
}

/* Each is a name and then its left, top, width and height, as shares of the picture. */
static bool read_regions(Names lines, Arena *arena, Stimulus *stimulus, Error *error) {
    static const char *const columns[][2] = {
        {"left", "From the picture's left edge, as a share of its width"},
        {"top", "From its top, as a share of its height"},
        {"width", "As a share"},
        {"height", "As a share"}};
    Part *part = parts_add(&stimulus->parts, "regions", lines.count, arena);
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        part_add(part, columns[i][0], columns[i][1], arena);
    Attribute *names = part_add(part, "name", "The region's name", arena);
    for (size_t row = 0; row < lines.count; row++) {
        char *line = text_copy(arena, lines.items[row]);
        for (size_t i = COUNT_OF(columns); i-- > 0;) {
            char *gap = strrchr(text_trim(line), ' ');
            double *value = &part->attributes[i].values[row];
            if (!gap || !text_to_number(gap + 1, value) || *value < 0 || *value > 1) {
                error_set(error, "`%s` is not a region", lines.items[row]);
                error_hint(error, "write a name, and its left, top, width and height from 0 to 1, "
                                  "as in `right 0.5 0 0.5 1`");
                return error_blame(error, "regions");
            }
            *gap = '\0';
        }
        names->values[row] = (double)row;
        names_add(&names->levels, arena, text_trim(line));
        add_candidate(&stimulus->response, row, arena);
    }
    stimulus->response.of = "regions";
    size_t right =
        stimulus->truth_word ? names_find(names->levels, stimulus->truth_word) : NOT_FOUND;
    stimulus->truth = right == NOT_FOUND ? NAN : (double)right;
    if (right != NOT_FOUND || !stimulus->truth_word)
        return true;
    error_set(error, "there is no region `%s`", stimulus->truth_word);
    error_suggest(error, stimulus->truth_word, names->levels);
    return error_blame(error, "truth");
}

/* From the targets, or from every area if there are none. */
static void compute(int what, bool pointing, const Response *among, Stimulus *stimulus) {
    double sums[2] = {0};
    size_t ends[] = {(size_t)among->candidates[0], (size_t)among->candidates[0]};
    for (size_t i = 0; i < among->candidate_count; i++) {
        size_t area = (size_t)among->candidates[i];
        sums[0] += stimulus->dataset->areas.items[area].area_km2 * stimulus->values[area];
        sums[1] += stimulus->dataset->areas.items[area].area_km2;
        ends[0] = stimulus->values[area] > stimulus->values[ends[0]] ? area : ends[0];
        ends[1] = stimulus->values[area] < stimulus->values[ends[1]] ? area : ends[1];
    }
    stimulus->truth = what == MEAN         ? sums[0] / sums[1]
                      : what == DIFFERENCE ? stimulus->values[ends[0]] - stimulus->values[ends[1]]
                      : pointing           ? (double)ends[what == LOWEST]
                                           : stimulus->values[ends[what == LOWEST]];
}

static bool on_areas(const TaskRequest *request, Arena *arena, Stimulus *stimulus, Error *error) {
    const Areas *areas = &request->dataset->areas;
    Names targets = settings_list(request->settings, "targets", arena);
    int what = (int)settings_number(request->settings, "compute");
    Response among = {RESPONSE_POINT, .of = "areas"};
    for (size_t i = 0, area = 0; i < (targets.count ? targets.count : areas->count); i++) {
        if (targets.count > 0 && !find_area(areas, targets.items[i], &area, arena, error))
            return error_blame(error, "targets");
        if (stimulus->targets[area]) {
            error_set(error, "`targets` lists `%s` twice", areas->items[area].name);
            return error_advise(error, "targets", "keep one of them");
        }
        add_candidate(&among, targets.count ? area : i, arena);
        stimulus->targets[area] = targets.count > 0;
    }
    stimulus->marking = what == DIFFERENCE && targets.count == 2 ? MARK_LEADERS : MARK_OUTLINES;
    if (what != NOTHING && among.candidates)
        compute(what, request->pointing, &among, stimulus);
    if (!request->pointing)
        return true;
    stimulus->response = among;
    size_t area = 0;
    if (stimulus->truth_word && !find_area(areas, stimulus->truth_word, &area, arena, error))
        return error_blame(error, "truth");
    stimulus->truth = stimulus->truth_word ? (double)area : stimulus->truth;
    if (what != MEAN && what != DIFFERENCE &&
        (isnan(stimulus->truth) || response_allows(&among, stimulus->truth)))
        return true;
    error_set(error, "the true answer is not among the areas that can be pointed at");
    error_hint(error, "name one of `targets` in `truth`, or compute the `highest` or the `lowest`");
    return error_blame(error, what == NOTHING ? "truth" : "compute");
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    Stimulus *stimulus = out_stimulus;
    const Settings *own = request->settings;
    *stimulus = stimulus_of_dataset(request->dataset, arena);
    const char *truth = settings_text(own, "truth");
    bool computed = settings_number(own, "compute") != NOTHING;
    stimulus->truth_word = *truth ? truth : NULL;
    if (!text_to_number(truth, &stimulus->truth))
        stimulus->truth = NAN;
    Names regions = settings_list(own, "regions", arena);
    if (*truth && computed)
        return error_set(error, "the answer is both given in `truth` and computed") ||
               error_blame(error, "compute");
    if (regions.count > 0 && request->pointing) {
        stimulus->response.kind = RESPONSE_POINT;
        return read_regions(regions, arena, stimulus, error);
    }
    if (request->dataset->areas.count > 0)
        return on_areas(request, arena, stimulus, error);
    if (!computed && !request->pointing && !*settings_text(own, "targets"))
        return true;
    error_set(error, "there are no areas to mark, to point at or to compute from");
    error_hint(error, "use a map; or on a picture, give `truth`, and `regions` for pointing");
    return error_blame(error, computed ? "compute" : "targets");
}

const Task given_task = {{"given", {settings}, .data = ""}, make, absolute_error};
