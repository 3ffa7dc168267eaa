#include "study/report/questionnaire.h"

#include "analysis/group_means.h"
#include "study/store/stored_tables.h"

typedef struct {
    const char *name, *kind, *caption;
    size_t option_count;
    Names labels;
    DataFrame answers;
} AskedQuestion;

typedef struct {
    const char *item, *answer;
    size_t count;
} AnswerCount;

static const char *point_label(const AskedQuestion *question, double point, Arena *arena) {
    return text_format(arena, text_equal(question->kind, "rank") ? "Rank %g" : "%g", point);
}

/* How often each item got each answer, in the order in which they first occur. */
static cJSON *count_answers(Report *report, const AskedQuestion *question) {
    const DataFrame *answers = &question->answers;
    AnswerCount *counts = NULL;
    size_t count = 0;
    for (size_t row = 0; row < answers->rows; row++) {
        const char *factor = frame_column(answers, "factor")->texts[row];
        const char *item = frame_column(answers, "item")->texts[row];
        const char *answer = frame_column(answers, "answer_text")->texts[row];
        item = item ? study_data_label(report->data, factor, item, report->arena) : "All";
        if (!answer)
            answer =
                point_label(question, frame_column(answers, "answer")->numbers[row], report->arena);
        size_t at = 0;
        while (at < count &&
               !(text_equal(counts[at].item, item) && text_equal(counts[at].answer, answer)))
            at++;
        if (at == count)
            ARENA_PUSH(report->arena, counts, count, (AnswerCount){.item = item, .answer = answer});
        counts[at].count++;
    }
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < count; i++)
        result_add_row(table, FIELDS(STR("item", counts[i].item), STR("answer", counts[i].answer),
                                     NUM("count", counts[i].count)));
    return table;
}

static void add_counts(Report *report, const AskedQuestion *question) {
    FigureDesc desc = {.kind = FIGURE_STACKS,
                       .label = "item",
                       .series = "answer",
                       .x = "count",
                       .x_title = "Share of participants (%)",
                       .ordinal = !text_equal(question->kind, "choice"),
                       .reversed = text_equal(question->kind, "rank")};
    if (!desc.ordinal)
        desc.series_order = question->labels;
    /* No question can have more options. If a damaged file has, they follow as they occur. */
    for (size_t i = 1; desc.ordinal && i <= question->option_count && i <= MAX_OPTIONS; i++)
        names_add(&desc.series_order, report->arena,
                  point_label(question, (double)i, report->arena));
    cJSON *table = count_answers(report, question);
    document_figure(&report->document, question->name, question->caption, desc, table);
    cJSON_Delete(table);
}

static void add_means(Report *report, const AskedQuestion *question) {
    const DataFrame *answers = &question->answers;
    bool has_items = frame_levels(answers, "item", report->arena).count > 0;
    Groups groups =
        groups_of_columns(frame_column(answers, "answer")->numbers, answers->rows,
                          has_items ? frame_column(answers, "item") : NULL, NULL, report->arena);
    cJSON *table = cJSON_CreateArray();
    group_means_tabulate(group_means(&groups, false, report->arena), table);
    document_table(&report->document, question->name, question->caption, table);
    cJSON_Delete(table);
}

void report_questionnaire(Report *report) {
    Arena *arena = report->arena;
    Names shown = {0};
    for (size_t study = 0; study < report->data->study_count; study++) {
        Database *database = report->data->databases[study];
        sqlite3_stmt *row =
            database_query(database,
                           "SELECT name, kind, text, options, labels FROM questions "
                           "WHERE kind != 'free_text' ORDER BY rowid",
                           NO_VALUES);
        while (database_next(database, row)) {
            const char *name = text_copy(arena, row_text(row, "name"));
            if (names_find(shown, name) != NOT_FOUND)
                continue;
            names_add(&shown, arena, name);
            AskedQuestion question = {
                .name = name,
                .kind = row_text(row, "kind"),
                .caption = text_format(arena, "%s: “%s”", name, row_text(row, "text")),
                .option_count = row_size(row, "options"),
                .labels = names_from_json(row_text(row, "labels"), arena),
                .answers = frame_where_level(&report->data->answers, "question", name, arena)};
            if (text_equal(question.kind, "number"))
                add_means(report, &question);
            else
                add_counts(report, &question);
        }
    }
}
