#include "study/report/report.h"

#include "analysis/traces/movement.h"

#include <math.h>

enum { MAX_LEARNING_POINTS = 24 };

static const char *condition_label(Report *report, const char *level) {
    return study_data_label(report->data, "condition", level, report->arena);
}

/* Adds a row for each condition's mean of an expression. Returns the kind of its intervals. */
static const char *add_means(Report *report, const DataFrame *trials, const char *measure,
                             const char *suffix, cJSON *table) {
    cJSON *result = report_describe(report, trials, "%s ~ condition | participant", measure);
    for (const cJSON *row = result_rows(result, "groups"); row; row = row->next) {
        const char *label = condition_label(report, result_text(row, "group"));
        result_add_row(table,
                       FIELDS(STR("label", text_format(report->arena, "%s%s", label, suffix)),
                              STR("condition", label), NUM("participants", result_number(row, "n")),
                              NUM("mean", result_number(row, "mean")),
                              NUM("sd", result_number(row, "sd")),
                              NUM("ci_low", result_number(row, "ci_low")),
                              NUM("ci_high", result_number(row, "ci_high"))));
    }
    const char *interval = text_copy(report->arena, result_text(result, "interval"));
    cJSON_Delete(result);
    return interval;
}

static FigureDesc by_condition(const Report *report, FigureKind kind, const char *x,
                               const char *x_title) {
    return (FigureDesc){kind,
                        "label",
                        "condition",
                        x,
                        "mean",
                        x_title,
                        .series_order = report->conditions,
                        .from_zero = true};
}

/* A trial's place is counted within its participant and condition, and long runs are pooled. */
static void add_learning(Report *report, const DataFrame *trials, const char *measure,
                         const char *title) {
    Arena *arena = report->arena;
    Grouping conditions = series_grouping(frame_column(trials, "condition"), trials->rows, arena);
    Grouping runs =
        grouping_cross(series_grouping(frame_column(trials, "participant"), trials->rows, arena),
                       conditions, trials->rows, arena);
    size_t *seen = ARENA_NEW(arena, size_t, runs.names.count);
    size_t longest = 0;
    for (size_t row = 0; row < trials->rows; row++)
        longest = (size_t)fmax((double)longest, (double)++seen[runs.of[row]]);
    size_t pooled = (longest + MAX_LEARNING_POINTS - 1) / MAX_LEARNING_POINTS;
    struct {
        double sum, count;
    } *cells = arena_alloc(arena, conditions.names.count * MAX_LEARNING_POINTS, sizeof *cells);
    for (size_t row = trials->rows; pooled > 0 && row-- > 0;) {
        size_t at = conditions.of[row] * MAX_LEARNING_POINTS + --seen[runs.of[row]] / pooled;
        double value = frame_column(trials, measure)->numbers[row];
        cells[at].sum += isnan(value) ? 0 : value;
        cells[at].count += !isnan(value);
    }
    cJSON *table = cJSON_CreateArray();
    for (size_t at = 0; longest > 1 && at < conditions.names.count * MAX_LEARNING_POINTS; at++)
        if (cells[at].count > 0)
            result_add_row(
                table, FIELDS(STR("condition",
                                  condition_label(
                                      report, conditions.names.items[at / MAX_LEARNING_POINTS])),
                              NUM("place", at % MAX_LEARNING_POINTS * pooled + 1),
                              NUM("mean", cells[at].sum / cells[at].count)));
    FigureDesc desc =
        by_condition(report, FIGURE_LINES, "place", "Scored trial within the condition");
    desc.y_title = title;
    document_figure(
        &report->document, text_format(arena, "learning %s", measure),
        text_format(arena, "%s in the order of the trials. Factors in a fixed order show here too.",
                    title),
        desc, table);
    cJSON_Delete(table);
}

void report_outcomes(Report *report, const DataFrame *trials) {
    bool binary = !isnan(frame_column(trials, "correct")->numbers[0]);
    const char *const measures[][2] = {
        {"error", binary ? "Share of wrong answers" : "Absolute error"}, {"time_s", "Time (s)"}};
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        cJSON *table = cJSON_CreateArray();
        const char *interval = add_means(report, trials, measures[i][0], "", table);
        const char *caption = text_format(
            report->arena,
            "%s by condition: the mean of the participants' means, with 95%% %s intervals.",
            measures[i][1], interval);
        document_figure(&report->document, measures[i][0], caption,
                        by_condition(report, FIGURE_INTERVALS, "mean", measures[i][1]), table);
        for (cJSON *row = table->child; row; row = row->next)
            cJSON_DeleteItemFromObject(row, "label");
        document_table(&report->document, measures[i][0], caption, table);
        cJSON_Delete(table);
    }
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        add_learning(report, trials, measures[i][0], measures[i][1]);
}

/* Adds each condition's mean of a column, under a series' name. Returns their sum. */
static double add_part(Report *report, const DataFrame *trials, const char *measure, Field part,
                       cJSON *table) {
    cJSON *result = report_describe(report, trials, "%s ~ condition", measure);
    double sum = 0;
    for (const cJSON *row = result_rows(result, "groups"); row; row = row->next) {
        result_add_row(table,
                       FIELDS(STR("condition", condition_label(report, result_text(row, "group"))),
                              part, NUM("mean", result_number(row, "mean"))));
        sum += result_number(row, "mean");
    }
    cJSON_Delete(result);
    return sum;
}

static void add_tilts(Report *report, const DataFrame *trials) {
    Text total = text_start(report->arena);
    for (int bin = 0; bin < TILT_BINS; bin++)
        text_add(&total, "`tilt bin %d` + ", bin);
    cJSON *table = cJSON_CreateArray();
    double sum = 0;
    for (int bin = 0; bin < TILT_BINS; bin++)
        sum +=
            add_part(report, trials,
                     text_format(report->arena, "100 * `tilt bin %d` / (%s1e-9)", bin, total.chars),
                     NUM("tilt_deg", 10 * bin + 5), table);
    FigureDesc desc =
        by_condition(report, FIGURE_LINES, "tilt_deg",
                     "Tilt in degrees, in bins of 10: 0 is upright, and 90 lies flat");
    desc.y_title = "Share of a trial's time (%)";
    if (sum > 0)
        document_figure(
            &report->document, "tilt",
            "How the view in use was tilted. An upright bar chart counts as 90 degrees.", desc,
            table);
    cJSON_Delete(table);
}

void report_behaviour(Report *report, const DataFrame *trials) {
    static const char *const parts[] = {"head", "hands", "map"};
    static const char *const words[] = {"head", "hands", "vis"};
    static const char *const views[][2] = {{"choropleth_s", "Choropleth"},
                                           {"choropleth_prism_s", "Rising"},
                                           {"prism_s", "Prisms"},
                                           {"prism_bars_s", "Turning to bars"},
                                           {"bars_s", "Bar chart"}};
    document_heading(&report->document, 3, "Movement and views");
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        add_means(report, trials, text_format(report->arena, "100 * %s_moving_share", parts[i]),
                  text_format(report->arena, ": %s", words[i]), table);
    document_figure(
        &report->document, "movement",
        "Time spent moving, by over 1 cm or 5 degrees between samples, with 95% intervals.",
        by_condition(report, FIGURE_INTERVALS, "mean", "Share of tracked time (%)"), table);
    cJSON_Delete(table);
    add_tilts(report, trials);
    table = cJSON_CreateArray();
    for (size_t i = 0; i < COUNT_OF(views); i++)
        add_part(report, trials, views[i][0], STR("view", views[i][1]), table);
    size_t used = 0;
    for (const cJSON *row = table->child; row; row = row->next)
        used += result_number(row, "mean") > 0;
    if (used > frame_levels(trials, "condition", report->arena).count)
        document_figure(&report->document, "views", "Time facing each view, and each transition.",
                        (FigureDesc){FIGURE_STACKS, "condition", "view", "mean",
                                     .x_title = "Share of time (%)", .ordinal = true},
                        table);
    cJSON_Delete(table);
}
