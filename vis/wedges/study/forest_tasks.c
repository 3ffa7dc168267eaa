#include "vis/wedges/study/forest_tasks.h"

#include "vis/wedges/study/forest_data.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { LEADERS_PER_ATTEMPT = 20 };

static const SettingSpec shared_settings[] = {
    {.name = "measure",
     .type = SETTING_CHOICE,
     .fallback = "carbon",
     .choices = SITE_MEASURE_NAMES},
    {.name = "worlds", .type = SETTING_WHOLE, .fallback = "2", .limits = {2, MAX_WORLDS}},
    {0},
};

static const SettingSpec most_settings[] = {
    {.name = "prompt", .type = SETTING_TEXT, .fallback = "Which forest has {most}?"},
    {.name = "option", .type = SETTING_TEXT, .fallback = "Forest {letter}"},
    {.name = "lead", .type = SETTING_RANGE, .fallback = "1.15-1.6", .limits = {1.001, 100}},
    {0},
};

static const SettingSpec ratio_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "Take {measure} of forest {larger} as 100. What is that of forest {smaller}?"},
    {.name = "answer", .type = SETTING_RANGE, .fallback = "20-90", .limits = {1, 100}},
    {0},
};

/* The first site chosen is the leader, and the second is measured against it. */
typedef struct {
    const TaskRequest *request;
    Forest forest;
    SiteColumn measure;
    const double *values;
    size_t *sites; /* all of them, shuffled */
    size_t chosen[MAX_WORLDS], count;
} SiteChoice;

static bool start_choice(const TaskRequest *request, Arena *arena, SiteChoice *choice,
                         Error *error) {
    *choice = (SiteChoice){.request = request,
                           .measure = (SiteColumn)settings_number(request->settings, "measure"),
                           .count = (size_t)settings_number(request->settings, "worlds")};
    forest_columns(&request->dataset->tables, &choice->forest);
    choice->values = choice->forest.site[choice->measure];
    size_t count = choice->forest.site_count;
    choice->sites = ARENA_NEW(arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        choice->sites[i] = i;
    random_shuffle(request->random, choice->sites, count, sizeof *choice->sites);
    if (count >= choice->count)
        return true;
    error_set(error, "%zu worlds need as many sites, and there are %zu", choice->count, count);
    return error_name_setting(error, "worlds");
}

/* Of the sites whose share of the leader's value is in the range, the nearest to the goal. */
static size_t runner_up_for(const SiteChoice *choice, size_t leader, Range shares, double goal) {
    size_t best = NOT_FOUND;
    double least = INFINITY;
    for (const size_t *site = choice->sites; site < choice->sites + choice->forest.site_count;
         site++) {
        double share = choice->values[*site] / choice->values[leader];
        if (*site != leader && range_holds(shares, share) && fabs(share - goal) < least) {
            least = fabs(share - goal);
            best = *site;
        }
    }
    return best;
}

/* With `capped`, no other site is above the second. */
static bool choose(SiteChoice *choice, Range shares, bool capped) {
    size_t sites = choice->forest.site_count;
    double goal = random_between(choice->request->random, shares.low, shares.high);
    for (size_t i = 0; i < sites && i < LEADERS_PER_ATTEMPT * choice->request->attempts; i++) {
        size_t leader = choice->chosen[0] = choice->sites[i];
        size_t second = choice->chosen[1] = runner_up_for(choice, leader, shares, goal);
        if (second == NOT_FOUND)
            continue;
        size_t count = 2;
        for (size_t step = 1; step < sites && count < choice->count; step++) {
            size_t site = choice->sites[(i + step) % sites];
            if (site != second && (!capped || choice->values[site] <= choice->values[second]))
                choice->chosen[count++] = site;
        }
        if (count == choice->count)
            return true;
    }
    return false;
}

/* Gives the sites their letters at random, and says which the leader and the second got. */
static Stimulus assign_letters(const SiteChoice *choice, size_t targets, Arena *arena,
                               size_t out_letters[2]) {
    assert(choice->count >= 2 && choice->count <= MAX_WORLDS);
    size_t order[MAX_WORLDS];
    for (size_t i = 0; i < choice->count; i++)
        order[i] = i;
    random_shuffle(choice->request->random, order, choice->count, sizeof *order);
    Stimulus stimulus = (Stimulus){.dataset = choice->request->dataset};
    DataTable *table = data_tables_add(&stimulus.tables, "worlds", choice->count, arena);
    DataColumn *letters =
        data_table_add_column(table, "letter", "What the participant knows it by", arena);
    for (size_t i = 0; i < choice->count; i++) {
        names_add(&letters->levels, arena, forest_letter(i));
        letters->values[i] = (double)i;
    }
    double *sites =
        data_table_add_column(table, "site", "Its row among the dataset's sites", arena)->values;
    double *values = data_table_add_column(table, "value", "Of the task's measure", arena)->values;
    double *marks =
        data_table_add_column(table, "target", "1 if the answer is about it", arena)->values;
    for (size_t i = 0; i < choice->count; i++) {
        sites[order[i]] = (double)choice->chosen[i];
        values[order[i]] = choice->values[choice->chosen[i]];
        marks[order[i]] = i < targets;
    }
    out_letters[0] = order[0];
    out_letters[1] = order[1];
    return stimulus;
}

static bool none_fit(const SiteChoice *choice, const char *setting, Error *error) {
    const Settings *settings = choice->request->settings;
    error_set(error, "no %zu sites give a `%s` of %s in %s", choice->count, setting,
              settings_text(settings, setting), settings_text(settings, "measure"));
    error_hint(error, "widen `%s`, or ask for fewer worlds", setting);
    return error_name_setting(error, setting);
}

static const char *option_for(const TaskRequest *request, size_t world, Arena *arena) {
    return task_text(request, "option", arena, "letter", forest_letter(world), NULL);
}

static bool make_most(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                      Error *error) {
    static const char *const words[] = {"the most carbon", "the tallest tree", "the most species"};
    Range lead = settings_range(request->settings, "lead");
    SiteChoice choice;
    if (!start_choice(request, arena, &choice, error))
        return false;
    if (!choose(&choice, (Range){1 / lead.high, 1 / lead.low}, true))
        return none_fit(&choice, "lead", error);
    size_t letters[2];
    *out_stimulus = assign_letters(&choice, 1, arena, letters);

    out_stimulus->prompt = task_text(request, "prompt", arena, "most", words[choice.measure], NULL);
    Names options = {0};
    for (size_t i = 0; i < choice.count; i++)
        names_add(&options, arena, option_for(request, i, arena));
    task_ask_for_lettered(request, options, letters[0], arena, out_stimulus);
    stimulus_add_measure(out_stimulus, "lead",
                         choice.values[choice.chosen[0]] / choice.values[choice.chosen[1]], arena);
    return true;
}

static bool make_ratio(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                       Error *error) {
    static const char *const words[] = {"the carbon", "the height of the tallest tree",
                                        "the number of species"};
    Range answer = settings_range(request->settings, "answer");
    SiteChoice choice;
    if (!start_choice(request, arena, &choice, error))
        return false;
    if (!choose(&choice, (Range){answer.low / 100, answer.high / 100}, false))
        return none_fit(&choice, "answer", error);
    size_t letters[2];
    *out_stimulus = assign_letters(&choice, 2, arena, letters);
    out_stimulus->truth =
        answer_number(100 * choice.values[choice.chosen[1]] / choice.values[choice.chosen[0]]);
    out_stimulus->prompt =
        task_text(request, "prompt", arena, "measure", words[choice.measure], "larger",
                  forest_letter(letters[0]), "smaller", forest_letter(letters[1]), NULL);
    return true;
}

static bool check_option(const Settings *settings, Error *error) {
    if (strstr(settings_text(settings, "option"), "{letter}"))
        return true;
    error_set(error, "without {letter}, every `option` would read the same");
    error_hint(error, "write `option: \"Forest {letter}\"`");
    return error_name_setting(error, "option");
}

const Task forest_most_task = {
    .schema = {.name = "forest-most",
               .specs = {most_settings, shared_settings},
               .check = check_option,
               .dataset_kind = "forest"},
    .make = make_most,
};
const Task forest_ratio_task = {
    .schema = {.name = "forest-ratio",
               .specs = {ratio_settings, shared_settings},
               .dataset_kind = "forest"},
    .make = make_ratio,
};
