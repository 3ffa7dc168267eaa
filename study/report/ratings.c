/* The questionnaire in a report. Free texts stay in answers.csv. */
#include "study/report/report.h"

static void add_counts(Report *report, const char *name, const char *kind, const char *text,
                       size_t options, Names labels) {
    Arena *arena = report->arena;
    DataFrame own = frame_where(&report->data->answers, "question", (Names){&name, 1}, arena);
    bool ranks = text_equal(kind, "rank");
    FigureDesc desc = {FIGURE_STACKS,
                       "item",
                       "answer",
                       "count",
                       .x_title = "Share of participants (%)",
                       .ordinal = !text_equal(kind, "choice"),
                       .reversed = ranks};
    desc.series_order = desc.ordinal ? (Names){0} : labels;
    for (size_t i = 0; desc.ordinal && i < options; i++)
        names_add(&desc.series_order, arena, text_format(arena, ranks ? "Rank %zu" : "%zu", i + 1));
    cJSON *table = cJSON_CreateArray();
    for (size_t row = 0; row < own.rows; row++) {
        const char *item = frame_column(&own, "item")->texts[row];
        const char *label =
            item ? study_data_label(report->data, frame_column(&own, "factor")->texts[row], item,
                                    arena)
                 : "All";
        const char *answer =
            text_format(arena, ranks ? "Rank %s" : "%s", frame_column(&own, "answer")->texts[row]);
        cJSON *found = table->child;
        while (found && !(text_equal(result_text(found, "item"), label) &&
                          text_equal(result_text(found, "answer"), answer)))
            found = found->next;
        found = found ? found
                      : result_add_row(table, FIELDS(STR("item", label), STR("answer", answer),
                                                     NUM("count", 0)));
        cJSON_SetNumberHelper(cJSON_GetObjectItem(found, "count"),
                              result_number(found, "count") + 1);
    }
    document_figure(&report->document, name, text_format(arena, "%s: “%s”", name, text), desc,
                    table);
    cJSON_Delete(table);
}

static void add_numbers(Report *report, const char *name, const char *text) {
    DataFrame own =
        frame_where(&report->data->answers, "question", (Names){&name, 1}, report->arena);
    bool has_items = frame_levels(&own, "item", report->arena).count > 0;
    frame_find_numbers(&own, (Names){(const char *[]){"item"}, 1}, report->arena);
    cJSON *result = report_describe(report, &own, "answer ~ %s", has_items ? "item" : "1");
    document_table(&report->document, name, text_format(report->arena, "%s: “%s”", name, text),
                   cJSON_GetObjectItem(result, "groups"));
    cJSON_Delete(result);
}

static Names labels_of(Database *database, const char *question, Arena *arena) {
    Names labels = {0};
    sqlite3_stmt *row =
        database_query(database, "SELECT value FROM questions, json_each(labels) WHERE name = ?",
                       VALUES(TEXT(question)));
    while (database_next(database, row))
        names_add(&labels, arena, text_copy(arena, database_text(row, 0)));
    return labels;
}

void report_questions(Report *report) {
    Names shown = {0};
    for (size_t study = 0; study < report->data->study_count; study++) {
        Database *database = report->data->databases[study];
        sqlite3_stmt *row = database_query(database,
                                           "SELECT name, kind, text, min(options, 12) FROM "
                                           "questions WHERE kind != 'free_text' ORDER BY rowid",
                                           NO_VALUES);
        while (database_next(database, row)) {
            const char *name = text_copy(report->arena, database_text(row, 0));
            if (names_find(shown, name) != NOT_FOUND)
                continue;
            names_add(&shown, report->arena, name);
            if (text_equal(database_text(row, 1), "number"))
                add_numbers(report, name, database_text(row, 2));
            else
                add_counts(report, name, database_text(row, 1), database_text(row, 2),
                           (size_t)sqlite3_column_int(row, 3),
                           labels_of(database, name, report->arena));
        }
    }
}
