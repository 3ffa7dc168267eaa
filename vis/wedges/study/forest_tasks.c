#include "vis/wedges/study/forest_tasks.h"

#include "vis/wedges/study/site_choice.h"

#include <assert.h>
#include <gsl/gsl_sort_double.h>
#include <string.h>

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

/* Blames `setting` if no sites fit the shares. */
static bool choose_sites(SiteChoiceDesc *desc, const char *setting, SiteChoice *out_choice,
                         Error *error) {
    const Settings *settings = desc->request->settings;
    desc->measure = (SiteColumn)settings_number(settings, "measure");
    desc->count = (size_t)settings_number(settings, "worlds");
    if (desc->forest->site_count < desc->count) {
        error_set(error, "%zu worlds need as many sites, and there are %zu", desc->count,
                  desc->forest->site_count);
        return error_name_setting(error, "worlds");
    }
    if (site_choice_make(desc, out_choice))
        return true;
    error_set(error, "no %zu sites give a `%s` of %s in %s", desc->count, setting,
              settings_text(settings, setting), settings_text(settings, "measure"));
    error_hint(error, "widen `%s`, or ask for fewer worlds", setting);
    return error_name_setting(error, setting);
}

static double value_of(const SiteChoiceDesc *desc, const SiteChoice *choice, size_t index) {
    return desc->forest->site[desc->measure][choice->sites[index]];
}

/* Gives the sites their letters at random, and says which the leader and the second got. */
static Stimulus assign_letters(const SiteChoiceDesc *desc, const SiteChoice *choice, size_t targets,
                               Arena *arena, size_t out_letters[2]) {
    assert(desc->count >= 2 && desc->count <= MAX_WORLDS);
    size_t order[MAX_WORLDS];
    for (size_t i = 0; i < desc->count; i++)
        order[i] = i;
    random_shuffle(desc->request->random, order, desc->count, sizeof *order);
    Stimulus stimulus = (Stimulus){.dataset = desc->request->dataset};
    DataTable *table = data_tables_add(&stimulus.tables, "worlds", desc->count, arena);
    DataColumn *letters =
        data_table_add_column(table, "letter", "What the participant knows it by", arena);
    for (size_t i = 0; i < desc->count; i++) {
        names_add(&letters->levels, arena, forest_letter(i));
        letters->values[i] = (double)i;
    }
    double *sites =
        data_table_add_column(table, "site", "Its row among the dataset's sites", arena)->values;
    double *values = data_table_add_column(table, "value", "Of the task's measure", arena)->values;
    double *marks =
        data_table_add_column(table, "target", "1 if the answer is about it", arena)->values;
    for (size_t i = 0; i < desc->count; i++) {
        sites[order[i]] = (double)choice->sites[i];
        values[order[i]] = value_of(desc, choice, i);
        marks[order[i]] = i < targets;
    }
    stimulus_add_measure(&stimulus, "worlds_seen_before", (double)choice->seen_before, arena);
    stimulus_add_measure(&stimulus, "glyphs_legible", choice->legible, arena);
    out_letters[0] = order[0];
    out_letters[1] = order[1];
    return stimulus;
}

static const char *option_for(const TaskRequest *request, size_t world, Arena *arena) {
    return task_text(request, "option", arena, "letter", forest_letter(world), NULL);
}

static bool make_most(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                      Error *error) {
    static const char *const words[] = {"the most carbon", "the tallest tree", "the most species"};
    Range lead = settings_range(request->settings, "lead");
    Forest forest;
    forest_columns(&request->dataset->tables, &forest);
    SiteChoiceDesc desc = {.request = request,
                           .forest = &forest,
                           .shares = {.low = 1 / lead.high, .high = 1 / lead.low},
                           .all_compared = true};
    SiteChoice choice = {0};
    if (!choose_sites(&desc, "lead", &choice, error))
        return false;
    size_t letters[2];
    *out_stimulus = assign_letters(&desc, &choice, 1, arena, letters);

    out_stimulus->prompt = task_text(request, "prompt", arena, "most", words[desc.measure], NULL);
    Names options = {0};
    for (size_t i = 0; i < desc.count; i++)
        names_add(&options, arena, option_for(request, i, arena));
    task_ask_for_lettered(request, options, letters[0], arena, out_stimulus);
    stimulus_add_measure(out_stimulus, "lead",
                         value_of(&desc, &choice, 0) / value_of(&desc, &choice, 1), arena);
    return true;
}

static bool make_ratio(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                       Error *error) {
    static const char *const words[] = {"the carbon", "the height of the tallest tree",
                                        "the number of species"};
    Range answer = settings_range(request->settings, "answer");
    Forest forest;
    forest_columns(&request->dataset->tables, &forest);
    SiteChoiceDesc desc = {.request = request,
                           .forest = &forest,
                           .shares = {.low = answer.low / 100, .high = answer.high / 100}};
    SiteChoice choice = {0};
    if (!choose_sites(&desc, "answer", &choice, error))
        return false;
    size_t letters[2];
    *out_stimulus = assign_letters(&desc, &choice, 2, arena, letters);
    out_stimulus->truth =
        answer_number(100 * value_of(&desc, &choice, 1) / value_of(&desc, &choice, 0));
    out_stimulus->prompt =
        task_text(request, "prompt", arena, "measure", words[desc.measure], "larger",
                  forest_letter(letters[0]), "smaller", forest_letter(letters[1]), NULL);
    return true;
}

/* The same forests under other letters are the same question. */
static const char *identify(const Settings *settings, const Stimulus *stimulus, Arena *arena) {
    const DataTable *worlds = data_tables_find(&stimulus->tables, "worlds");
    double sites[MAX_WORLDS];
    assert(worlds && worlds->rows <= MAX_WORLDS);
    size_t count = 0;
    for (size_t i = 0; i < worlds->rows; i++)
        if (settings->schema == &forest_most_task.schema ||
            data_table_values(worlds, "target")[i] > 0)
            sites[count++] = data_table_values(worlds, "site")[i];
    gsl_sort(sites, 1, count);
    Text text = text_start(arena);
    text_add(&text, "%s %s", settings->schema->name, settings_text(settings, "measure"));
    for (size_t i = 0; i < count; i++)
        text_add(&text, " %.0f", sites[i]);
    return text.chars;
}

static Range ratio_range(const Settings *settings) {
    return settings_range(settings, "answer");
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
    .remembers = true,
    .identify = identify,
};
const Task forest_ratio_task = {
    .schema = {.name = "forest-ratio",
               .specs = {ratio_settings, shared_settings},
               .dataset_kind = "forest"},
    .make = make_ratio,
    .truth_range = ratio_range,
    .remembers = true,
    .identify = identify,
};
