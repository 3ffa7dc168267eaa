#include "study/report/report.h"

#include "base/resource.h"
#include "base/utf8.h"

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

static void add_entry(Text *script, const char *opening, const char *name, Names values) {
    text_add(script, "%s[[", opening);
    add_string(script, name);
    text_add(script, "]] <- c(");
    for (size_t i = 0; i < values.count; i++) {
        text_add(script, "%s", i ? ", " : "");
        add_string(script, values.items[i]);
    }
    text_add(script, ")\n");
}

void script_add(Report *report, const Test *test, const Formula *formula, Names only,
                const char *tests_file, const char *pairs_file) {
    const char *arguments[] = {test->name, formula_text(formula, report->arena), tests_file,
                               pairs_file};
    text_add(&report->script, "redo(\n  ");
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        add_string(&report->script, arguments[i]);
        text_add(&report->script, ",\n  ");
    }
    text_add(&report->script, "c(");
    for (size_t i = 0; i < only.count; i++) {
        text_add(&report->script, "%s", i ? ", " : "");
        add_string(&report->script, only.items[i]);
    }
    text_add(&report->script, ")\n)\n");
}

const char *script_finish(Report *report) {
    const StudyData *data = report->data;
    Text script = text_start(report->arena);
    text_add(&script, "%s\n# This study ----\n\n",
             resource_find("study/report/analysis_functions.R").bytes);
    text_add(&script, "study$folders <- c(first = \"data\"%s)\n",
             data->study_count > 1 ? ", second = \"data-second\"" : "");
    Names kinds = {0};
    for (ParticipantKind kind = 0; kind < KIND_COUNT; kind++)
        if (data->kinds[kind])
            names_add(&kinds, report->arena, participant_kind_name(kind));
    add_entry(&script, "study", "kinds", kinds);
    for (size_t i = 0; i < data->factors.count; i++) {
        const Series *series = frame_column(&data->attempts, data->factors.items[i]);
        add_entry(&script, "study$levels", data->factors.items[i],
                  series && series->order.count
                      ? series->order
                      : frame_levels(&data->attempts, data->factors.items[i], report->arena));
    }
    for (const Filter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++)
        add_entry(&script, "study$only", filter->column, filter->levels);
    text_add(&script, "\n%sfinish()\n", report->script.chars);
    return script.chars;
}
