/* A technique adds a measure, and it reaches the export, formulas and the report. The data is a
 * study that was recorded before the measure existed. */
#include "support/study.h"

#include "data/tables/numbers.h"
#include "data/tables/table_reader.h"
#include "study/catalogue_builder.h"
#include "study/export/csv_export.h"
#include "study/report/report.h"

static double steepest_tilt(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    StateSeries tilt = logged_state(trace, "tilt_deg");
    double steepest = NAN;
    for (size_t i = 0; i < tilt.count; i++)
        steepest = fmax(steepest, tilt.samples[i].value);
    return steepest;
}

static double mean_zoom(const LoggedTrace *trace, size_t variant) {
    (void)variant;
    return state_mean(logged_state(trace, "zoom"));
}

static const Technique technique = {
    .measures =
        (const TrialMeasure[]){
            {.name = "steepest_deg",
             .unit = "degrees",
             .description = "The greatest tilt",
             .number = steepest_tilt},
            {.name = "zoom_mean", .description = "The mean zoom", .number = mean_zoom},
            {0}},
    .summaries =
        (const MeasureSummary[]){{.kind = SUMMARY_TABLE,
                                  .name = "steepest",
                                  .caption = "How far it was tilted.",
                                  .parts = (const SummaryPart[]){{"steepest_deg", "greatest"}, {0}},
                                  .part_column = "tilt"},
                                 {.kind = SUMMARY_INTERVALS,
                                  .name = "zoom",
                                  .caption = "How far it was zoomed.",
                                  .parts = (const SummaryPart[]){{"zoom_mean", "mean"}, {0}},
                                  .value_title = "Zoom"},
                                 {0}},
};
static const Techniques techniques = {.items = (const Technique *const[]){&technique}, .count = 1};

static Database *open_recorded_study(void) {
    const char *path = scratch_path("demo.db");
    const char *command = text_format(
        arena, "xz -dc '%s/tests/fixtures/format-1/demo.db.xz' > '%s'", SOURCE_DIR, path);
    assert_int_equal(system(command), 0); /* NOLINT(cert-env33-c): both paths are the test's */
    Database *database = database_open(path, DATABASE_READ, error);
    assert_ok(database != NULL);
    return database;
}

TEST(a_new_measure_is_a_described_column_after_the_general_ones_of_trials_csv) {
    Database *database = open_recorded_study();
    ExportRequest request = {
        .database = database, .techniques = techniques, .folder = scratch_path("export")};
    assert_ok(export_csv_files(&request, error));
    assert_contains(text_of_file(scratch_path("export/dictionary.csv")),
                    "trials.csv,steepest_deg,degrees,The greatest tilt");
    assert_contains(text_of_file(scratch_path("export/trials.csv")),
                    ",excluded,steepest_deg,zoom_mean,shown_again,");

    TextTable trials;
    assert_ok(
        table_read(&(TableDesc){.path = scratch_path("export/trials.csv")}, arena, &trials, error));
    size_t zoom = 0;
    assert_ok(table_column(&trials, "zoom_mean", &zoom, error));
    double *steepest = ARENA_NEW(arena, double, trials.row_count);
    assert_ok(table_numbers(&trials, zoom - 1, steepest, error));
    sqlite3_stmt *row =
        database_query(database,
                       "SELECT max(value) AS steepest FROM states WHERE name = 'tilt_deg' "
                       "GROUP BY attempt_id ORDER BY attempt_id",
                       NO_VALUES);
    size_t count = 0;
    for (; database_next(database, row); count++) {
        assert_true(count < trials.row_count);
        assert_near(steepest[count], row_real(row, "steepest"), 1e-6);
        assert_string_equal(table_cell(&trials, count, zoom), "");
    }
    assert_true(count > 0 && count == trials.row_count);
    database_close(database);
}

TEST(a_new_measure_can_be_tested_and_its_summary_is_shown_if_there_is_data) {
    StudyData data = {
        .databases = {open_recorded_study()}, .study_count = 1, .techniques = techniques};
    assert_ok(study_data_load(&data, arena, error));
    Analysis analysis = {.test = "describe", .formula = "steepest_deg ~ condition"};
    ReportRequest request = {
        .data = &data, .plan = {.items = &analysis, .count = 1}, .folder = scratch_path("report")};
    size_t failures = 0;
    assert_ok(report_write(&request, &failures, error));
    assert_int_equal(failures, 0);
    const char *html = text_of_file(scratch_path("report/report.html"));
    assert_contains(html, "describe: steepest_deg ~ condition");
    assert_contains(html, "How far it was tilted.");
    assert_contains(html, "<td>greatest</td>");
    assert_null(strstr(html, "How far it was zoomed."));
    database_close(data.databases[0]);
}

TEST(no_factor_can_have_the_name_of_a_measure) {
    Catalogue catalogue = catalogue_build(techniques, arena);
    assert_true(catalogue_reserves_name(&catalogue, "steepest_deg"));
    assert_false(catalogue_reserves_name(&catalogue, "steepest"));
}
