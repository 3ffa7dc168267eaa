#include "support/study.h"

static const Protocol *parse(const char *text, const char **out_report) {
    static const SettingSpec settings[] = {{"size_m", SETTING_NUMBER, "1", {0.1, 10}, NULL}, {0}};
    static const Schema plain = {"plain", {settings}};
    static const Schema *const schemas[] = {&plain};
    grid_file(5, 4);
    Problems problems = {.arena = arena};
    const Protocol *protocol =
        protocol_parse(text, scratch_path("p.yaml"), &(Catalogue){schemas, 1}, arena, &problems);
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
