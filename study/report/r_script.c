#include "study/report/r_script.h"

#include "base/resource.h"
#include "base/utf8.h"
#include "study/tasks/scored_attempts.h"

/* An R string in plain ASCII, which reads the same under every locale. */
static void add_string(Text *script, const char *text) {
    if (!text) {
        text_add(script, "NULL");
        return;
    }
    text_add(script, "\"");
    for (uint32_t c = utf8_next(&text); c; c = utf8_next(&text))
        text_add(script, c < ' ' || c > '~' ? "\\U{%x}" : c == '"' || c == '\\' ? "\\%c" : "%c", c);
    text_add(script, "\"");
}

static void add_vector(Text *script, Names values) {
    text_add(script, "c(");
    for (size_t i = 0; i < values.count; i++) {
        /* R's parser cannot take a very long line. */
        text_add(script, "%s", i == 0 ? "" : i % 50 == 0 ? ",\n  " : ", ");
        add_string(script, values.items[i]);
    }
    text_add(script, ")\n");
}

static void add_entry(Text *script, const char *list, const char *name, Names values) {
    text_add(script, "%s[[", list);
    add_string(script, name);
    text_add(script, "]] <- ");
    add_vector(script, values);
}

void r_script_add_test(Report *report, const StatisticalTest *test, const Formula *formula,
                       Names only, const char *tests_file, const char *pairs_file) {
    Text *calls = &report->script_calls;
    const char *arguments[] = {test->name, formula_text(formula, report->arena), tests_file,
                               pairs_file};
    text_add(calls, "redo(\n  ");
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        add_string(calls, arguments[i]);
        text_add(calls, ",\n  ");
    }
    add_vector(calls, only);
    text_add(calls, ")\n");
}

static Names analysed_ids(const StudyData *data, Arena *arena) {
    Names ids = {0};
    for (size_t study = 0; study < data->study_count; study++)
        for (size_t i = 0; i < data->participants[study].count; i++)
            names_add(
                &ids, arena,
                study_data_participant_id(data, study, data->participants[study].items[i], arena));
    return ids;
}

const char *r_script_text(const Report *report) {
    const StudyData *data = report->data;
    Text script = text_start(report->arena);
    text_add(&script, "%s\n# This study ----\n\n",
             resource_find("study/report/analysis_functions.R").bytes);
    text_add(&script, "study$folders <- c(first = \"data\"%s)\n",
             data->study_count > 1 ? ", second = \"data-second\"" : "");
    add_entry(&script, "study", "participants", analysed_ids(data, report->arena));
    add_entry(&script, "study", "scored", scored_attempt_rule());
    for (size_t i = 0; i < data->factors.count; i++) {
        const DataFrameColumn *series = frame_column(&data->attempts, data->factors.items[i]);
        add_entry(&script, "study$levels", data->factors.items[i],
                  series && series->order.count
                      ? series->order
                      : frame_levels(&data->attempts, data->factors.items[i], report->arena));
    }
    for (const LevelFilter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++)
        add_entry(&script, "study$only", filter->column, filter->levels);
    text_add(&script, "\n%sfinish()\n", report->script_calls.chars);
    return script.chars;
}
