#include "study/report/report.h"

#include "study/export/export.h"
#include "study/store/stored_protocol.h"

cJSON *report_describe(Report *report, const DataFrame *frame, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_v(report->arena, format, arguments);
    va_end(arguments);
    Formula formula;
    Error ignored;
    return formula_parse(text, report->arena, &formula, &ignored)
               ? test_run(&describe_test, &formula, frame, (TestOptions){0}, &ignored)
               : NULL;
}

static void add_trials(Report *report, const DataFrame *trials, const char *block) {
    if (trials->rows == 0)
        return;
    document_heading(&report->document, 2, block ? "Results of block %s" : "Results%s",
                     block ? block : "");
    Names tasks =
        frame_levels(trials, "task", report->arena); /* whose errors have different units */
    for (size_t i = 0; i < tasks.count; i++) {
        DataFrame own = frame_where(trials, "task", (Names){&tasks.items[i], 1}, report->arena);
        Names scales = frame_levels(&own, "answer_scale", report->arena);
        for (size_t s = 0; s < scales.count; s++) {
            DataFrame alike =
                frame_where(&own, "answer_scale", (Names){&scales.items[s], 1}, report->arena);
            document_heading(
                &report->document, 3, "Error and time in the %s task%s", tasks.items[i],
                scales.count > 1 ? text_format(report->arena, ", with answers %s", scales.items[s])
                                 : "");
            report_outcomes(report, &alike);
        }
    }
    report_findings(report, trials, block, false);
    report_behaviour(report, trials);
}

static void attach_data(Report *report) {
    Document *document = &report->document;
    const CsvTable *sheets[] = {csv_table_trials(), csv_table_answers()};
    for (size_t study = 0; study < report->data->study_count; study++)
        for (size_t i = 0; i < COUNT_OF(sheets) && !document->failed; i++)
            document->failed =
                !export_csv_table(report->data->databases[study], sheets[i], &document->output,
                                  study ? "data-second/" : "data/", &document->failure);
}

bool report_write(Report *report, const char *folder, Error *error) {
    const StudyData *data = report->data;
    Arena *arena = report->arena;
    const char *title = stored_protocol_title(data->databases[0]);
    if (data->study_count > 1)
        title = text_format(arena, "%s, and %s", title, stored_protocol_title(data->databases[1]));
    document_start(&report->document, folder, "analyze", title, study_data_stamp(data));
    report->script = text_start(arena);
    Names conditions = frame_levels(&data->scored, "condition", arena);
    for (size_t i = 0; i < conditions.count; i++)
        names_add(&report->conditions, arena,
                  study_data_label(data, "condition", conditions.items[i], arena));
    if (data->kinds[KIND_SIMULATED])
        document_paragraph(&report->document, true,
                           "%s: the program made up these answers from the protocol's settings. "
                           "They show what a report will look like, and nothing about people.",
                           study_data_stamp(data));
    report_method(report);
    report_quality(report);
    Names blocks = frame_levels(&data->scored, "block", arena);
    for (size_t i = 0; report->per_block && i < blocks.count; i++) {
        DataFrame trials = frame_where(&data->scored, "block", (Names){&blocks.items[i], 1}, arena);
        add_trials(report, &trials, blocks.items[i]);
    }
    if (!report->per_block)
        add_trials(report, &data->scored, NULL);
    if (data->answers.rows > 0) {
        document_heading(&report->document, 2, "Questionnaire");
        report_questions(report);
        report_findings(report, &data->scored, NULL, true);
    }
    document_paragraph(&report->document, false,
                       "Written by vistrial " VISTRIAL_VERSION
                       ". Beside this file, tables/ and figures/ have each of these on its own, "
                       "and analysis.R redoes the tests from data/.");
    document_attach(&report->document, "analysis.R", script_finish(report));
    attach_data(report);
    return document_finish(&report->document, true, error);
}
