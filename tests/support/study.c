#include "support/study.h"
#include "study/catalogue_builder.h"
#include "study/protocol/load.h"
#include "vis/maps/study/areas_source.h"
#include "vis/maps/study/comparison_task.h"
#include "vis/maps/study/region_task.h"

static const SettingSpec label_specs[] = {
    {.name = "text", .type = SETTING_TEXT, .fallback = "", .required = "North"},
    {.name = "size_m", .type = SETTING_NUMBER, .fallback = "0.1", .limits = {0.01, 1}},
    {0},
};
static const Schema label_schema = {.name = "label", .specs = {label_specs}};
static const SettingSpec plain_specs[] = {
    {.name = "size_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "title", .type = SETTING_NESTED, .fallback = "", .members = &label_schema},
    {.name = "labels", .type = SETTING_NESTED_LIST, .fallback = "", .members = &label_schema},
    {0},
};
static const Vis plain_vis = {
    .schema = {.name = "plain", .specs = {plain_specs}, .dataset_kind = "areas"},
    .pointable = "areas"};

static const Technique technique = {
    .views = (const Vis *const[]){&plain_vis, NULL},
    .sources = (const Source *const[]){&areas_source, NULL},
    .tasks = (const Task *const[]){&comparison_task, &region_task, NULL},
};

Catalogue test_catalogue(void) {
    static const Technique *const techniques[] = {&technique};
    return catalogue_build((Techniques){.items = techniques, .count = 1}, arena);
}

static const Protocol *parse(const char *text, const char **out_report) {
    Catalogue catalogue = test_catalogue();
    grid_file(5, 4);
    Problems problems = {.arena = arena};
    const Protocol *protocol =
        protocol_parse(text, scratch_path("p.yaml"), &catalogue, arena, &problems);
    Text report = text_start(arena);
    for (size_t i = 0; i < problems.count; i++) {
        const Error *problem = &problems.items[i].error;
        text_add(&report, "%s: %s (%s)\n", problem->where + strlen(scratch_path("")),
                 problem->cause, problem->hint);
    }
    *out_report = report.chars;
    return protocol;
}

const Protocol *protocol_of(const char *text) {
    const char *report = NULL;
    const Protocol *protocol = parse(text, &report);
    assert_string_equal(report, "");
    return protocol;
}

const char *problems_of(const char *text) {
    const char *report = NULL;
    assert_null(parse(text, &report));
    return report;
}
