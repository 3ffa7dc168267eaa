#include "vis/imaxes/study/table_task.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { MAX_SAMPLED_ROWS = 10000, STRICT_ATTEMPTS = 25 };

const SettingSpec table_task_settings[] = {
    {.name = "rows", .type = SETTING_WHOLE, .fallback = "200", .limits = {0, MAX_SAMPLED_ROWS}},
    {.name = "columns", .type = SETTING_WHOLE, .fallback = "5", .limits = {2, MAX_COLUMNS}},
    {.name = "among", .type = SETTING_LIST, .fallback = ""},
    {.name = "neighbours", .type = SETTING_FLAG, .fallback = "true"},
    {0},
};

static bool list_numeric_columns(const Settings *settings, const DataTable *table,
                                 ColumnList *out_list, Error *error) {
    Arena scratch = {0};
    Names among = settings_list(settings, "among", &scratch);
    bool ok = true;
    for (size_t i = 0, column = 0; i < among.count && ok; i++) {
        ok = column_find(table, among.items[i], "among", &column, error);
        if (ok && table->columns[column].levels.count > 0) {
            error_set(error, "`%s` holds categories, and this task needs numbers", among.items[i]);
            ok = error_name_setting(error, "among");
        }
    }
    assert(table->count <= MAX_COLUMNS);
    *out_list = (ColumnList){0};
    for (size_t i = 0; i < table->count; i++)
        if (among.count ? names_find(among, table->columns[i].name) != NOT_FOUND
                        : table->columns[i].levels.count == 0)
            out_list->items[out_list->count++] = i;
    arena_clear(&scratch);
    return ok;
}

bool table_task_fits(const Settings *settings, const Dataset *dataset, Error *error) {
    ColumnList numbers;
    if (!list_numeric_columns(settings, data_tables_find(&dataset->tables, "table"), &numbers,
                              error))
        return false;
    if ((double)numbers.count >= settings_number(settings, "columns"))
        return true;
    error_set(error, "each trial is to show %s columns of numbers, but there are only %zu",
              settings_text(settings, "columns"), numbers.count);
    error_hint(error, "lower `columns`, or name more in `among`");
    return error_name_setting(error, "columns");
}

/* An empty table for the trial's rows, with the dataset's columns. */
static DataTable *add_table(Stimulus *stimulus, const DataTable *whole, size_t rows, Arena *arena) {
    DataTable *sampled = data_tables_add(&stimulus->tables, "table", rows, arena);
    for (const DataColumn *from = whole->columns; from < whole->columns + whole->count; from++)
        data_table_add_column(sampled, from->name, from->about, arena)->levels = from->levels;
    return sampled;
}

/* Knuth's selection sampling, which keeps the rows in their order. */
static void sample_rows(const DataTable *whole, DataTable *sampled, gsl_rng *random) {
    for (size_t row = 0, taken = 0; taken < sampled->rows; row++) {
        if (random_index(random, whole->rows - row) >= sampled->rows - taken)
            continue;
        for (size_t i = 0; i < whole->count; i++)
            sampled->columns[i].values[taken] = whole->columns[i].values[row];
        taken++;
    }
}

/* Puts the columns that are asked about at a random position among the other columns shown. */
static void show_columns(const TableSample *sample) {
    gsl_rng *random = sample->request->random;
    const ColumnList *asked = &sample->asked;
    ColumnList shown = {0};
    for (size_t i = 0; shown.count + asked->count < sample->shown_count; i++) {
        bool other = true;
        for (size_t k = 0; k < asked->count; k++)
            other = other && asked->items[k] != sample->numbers.items[i];
        if (other)
            shown.items[shown.count++] = sample->numbers.items[i];
    }
    size_t *at = shown.items + random_index(random, shown.count + 1);
    memmove(at + asked->count, at, (size_t)(shown.items + shown.count - at) * sizeof *at);
    memcpy(at, asked->items, asked->count * sizeof *at);
    shown.count += asked->count;
    if (!settings_flag(sample->request->settings, "neighbours") && asked->count < shown.count)
        random_shuffle(random, shown.items, shown.count, sizeof *at);
    shown_columns_set(sample->stimulus, &shown, sample->arena);
}

bool table_task_make(const TaskRequest *request, TableQuestion ask, bool alters, Arena *arena,
                     Stimulus *out_stimulus, Error *error) {
    const DataTable *whole = data_tables_find(&request->dataset->tables, "table");
    size_t rows = (size_t)settings_number(request->settings, "rows");
    rows = rows == 0 || rows > whole->rows ? whole->rows : rows;
    if (alters && rows > MAX_SAMPLED_ROWS) {
        error_set(error, "this task can show up to %d rows, not %zu", MAX_SAMPLED_ROWS, rows);
        error_hint(error, "set `rows: 200`");
        return error_name_setting(error, "rows");
    }
    *out_stimulus = (Stimulus){.dataset = request->dataset};
    DataTable *sampled =
        alters || rows < whole->rows ? add_table(out_stimulus, whole, rows, arena) : NULL;
    TableSample sample = {.request = request,
                          .arena = arena,
                          .stimulus = out_stimulus,
                          .table = sampled ? sampled : whole,
                          .shown_count = (size_t)settings_number(request->settings, "columns")};
    if (!table_task_fits(request->settings, request->dataset, error) ||
        !list_numeric_columns(request->settings, whole, &sample.numbers, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(sample.tosses); i++)
        sample.tosses[i] = gsl_rng_uniform(request->random);
    for (size_t attempt = 0; attempt < STRICT_ATTEMPTS + request->attempts; attempt++) {
        sample.strict = attempt < STRICT_ATTEMPTS;
        if (sampled)
            sample_rows(whole, sampled, request->random);
        random_shuffle(request->random, sample.numbers.items, sample.numbers.count, sizeof(size_t));
        if (ask(&sample, error)) {
            show_columns(&sample);
            return true;
        }
    }
    return false;
}

const DataColumn *table_sample_column(const TableSample *sample, size_t column) {
    assert(column < sample->table->count);
    return &sample->table->columns[column];
}

Bivariate table_sample_fit(const TableSample *sample, size_t first, size_t second) {
    return bivariate_of(table_sample_column(sample, first)->values,
                        table_sample_column(sample, second)->values, sample->table->rows);
}

bool table_sample_choose_pair(TableSample *sample, Bivariate *out_fit, Error *error) {
    const Settings *settings = sample->request->settings;
    const size_t *columns = sample->numbers.items;
    for (size_t second = 1; second < sample->numbers.count; second++) {
        for (size_t first = 0; first < second; first++) {
            *out_fit = table_sample_fit(sample, columns[first], columns[second]);
            sample->asked = (ColumnList){.items = {columns[first], columns[second]}, .count = 2};
            if (range_holds(settings_range(settings, "strength"), fabs(out_fit->r)))
                return true;
        }
    }
    error_set(error, "no two columns have a correlation of the strength %s",
              settings_text(settings, "strength"));
    error_hint(error, "widen `strength`");
    return error_name_setting(error, "strength");
}
