#include "study/report/condition_means.h"

#include "study/report/wording.h"

static GroupMeans means_of(Report *report, const DataFrame *trials, const double *values,
                           const DataFrameColumn *id) {
    Groups groups = groups_of_columns(values, trials->rows, frame_column(trials, "condition"), id,
                                      report->arena);
    GroupMeans means = group_means(&groups, false, report->arena);
    for (size_t i = 0; i < means.count; i++)
        means.items[i].name = level_label(report, "condition", means.items[i].name);
    return means;
}

GroupMeans condition_means(Report *report, const DataFrame *trials, const double *values) {
    return means_of(report, trials, values, NULL);
}

GroupMeans condition_means_of_participants(Report *report, const DataFrame *trials,
                                           const double *values) {
    return means_of(report, trials, values, frame_column(trials, "participant"));
}

void condition_individuals_add(Report *report, const DataFrame *trials, const double *values,
                               const char *suffix, cJSON *individuals) {
    Groups groups = groups_of_columns(values, trials->rows, frame_column(trials, "condition"),
                                      frame_column(trials, "participant"), report->arena);
    for (size_t i = 0; i < groups.names.count; i++) {
        const char *label = text_format(
            report->arena, "%s%s", level_label(report, "condition", groups.names.items[i]), suffix);
        for (size_t k = 0; k < groups.of[i].count; k++)
            result_add_row(individuals,
                           FIELDS(STR("label", label), NUM("value", groups.of[i].values[k])));
    }
}

const char *means_figure_key(const char *interval_kind, Arena *arena) {
    return text_format(arena,
                       "Small dots are the participants' own means. Large dots are the means of "
                       "those, with 95%% %s intervals.",
                       interval_kind);
}

void condition_mean_put(cJSON *row, const GroupMean *mean) {
    result_put(row, FIELDS(NUM("participants", mean->count), NUM("mean", mean->mean),
                           NUM("sd", mean->sd), NUM("ci_low", mean->interval.low),
                           NUM("ci_high", mean->interval.high)));
}

FigureDesc condition_intervals_figure(const Report *report, const char *mean_title) {
    return (FigureDesc){.kind = FIGURE_INTERVALS,
                        .label = "label",
                        .series = "condition",
                        .x = "mean",
                        .x_title = mean_title,
                        .series_order = report->condition_labels,
                        .from_zero = true};
}

FigureDesc condition_lines_figure(const Report *report, const char *x, const char *x_title,
                                  const char *mean_title) {
    return (FigureDesc){.kind = FIGURE_LINES,
                        .series = "condition",
                        .x = x,
                        .y = "mean",
                        .x_title = x_title,
                        .y_title = mean_title,
                        .series_order = report->condition_labels,
                        .from_zero = true};
}
