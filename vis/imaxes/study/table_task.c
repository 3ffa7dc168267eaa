#include "vis/imaxes/study/table_task.h"

#include <math.h>
#include <string.h>

enum { MAX_DRAWN_ROWS = 10000 };

const SettingSpec table_task_settings[] = {
    {"rows", SETTING_WHOLE, "200", {0, MAX_DRAWN_ROWS}, NULL},
    {"columns", SETTING_WHOLE, "5", {2, MAX_COLUMNS}, NULL},
    {"among", SETTING_LIST, "", {0, 0}, NULL},
    {"neighbours", SETTING_FLAG, "true", {0, 0}, NULL},
    {0},
};

static bool list_numbers(const Settings *settings, const DataTable *table, ColumnList *out_list,
                         Error *error) {
    Arena scratch = {0};
    Names among = settings_list(settings, "among", &scratch);
    bool ok = true;
    for (size_t i = 0, column = 0; i < among.count && ok; i++) {
        ok = column_find(table, among.items[i], "among", &column, error);
        if (ok && table->columns[column].levels.count > 0) {
            error_set(error, "`%s` holds categories, and this task needs numbers", among.items[i]);
            ok = error_blame(error, "among");
        }
    }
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
    if (!list_numbers(settings, data_tables_find(&dataset->tables, "table"), &numbers, error))
        return false;
    if ((double)numbers.count >= settings_number(settings, "columns"))
        return true;
    error_set(error, "each trial is to show %s columns of numbers, but there are only %zu",
              settings_text(settings, "columns"), numbers.count);
    error_hint(error, "lower `columns`, or name more in `among`");
    return error_blame(error, "columns");
}

/* Room for a trial's own rows, with the dataset's columns. */
static DataTable *add_table(Stimulus *stimulus, const DataTable *whole, size_t rows, Arena *arena) {
    DataTable *own = data_tables_add(&stimulus->tables, "table", rows, arena);
    for (const DataColumn *from = whole->columns; from < whole->columns + whole->count; from++)
        data_table_add_column(own, from->name, from->about, arena)->levels = from->levels;
    return own;
}

/* Knuth's selection sampling, which keeps the rows in their order. */
static void draw_rows(const DataTable *whole, DataTable *own, gsl_rng *random) {
    for (size_t row = 0, taken = 0; taken < own->rows; row++) {
        if (random_index(random, whole->rows - row) >= own->rows - taken)
            continue;
        for (size_t i = 0; i < whole->count; i++)
            own->columns[i].values[taken] = whole->columns[i].values[row];
        taken++;
    }
}

/* Those asked about go somewhere among the others. */
static void show_columns(const Draw *draw) {
    gsl_rng *random = draw->request->random;
    const ColumnList *asked = &draw->asked;
    ColumnList shown = {0};
    for (size_t i = 0; shown.count + asked->count < draw->shown_count; i++) {
        bool other = true;
        for (size_t k = 0; k < asked->count; k++)
            other = other && asked->items[k] != draw->numbers.items[i];
        if (other)
            shown.items[shown.count++] = draw->numbers.items[i];
    }
    size_t *at = shown.items + random_index(random, shown.count + 1);
    memmove(at + asked->count, at, (size_t)(shown.items + shown.count - at) * sizeof *at);
    memcpy(at, asked->items, asked->count * sizeof *at);
    shown.count += asked->count;
    if (!settings_flag(draw->request->settings, "neighbours") && asked->count < shown.count)
        random_shuffle(random, shown.items, shown.count, sizeof *at);
    columns_show(draw->stimulus, &shown, draw->arena);
}

bool table_task_make(const TaskRequest *request, Asker ask, bool alters, Arena *arena,
                     Stimulus *out_stimulus, Error *error) {
    const DataTable *whole = data_tables_find(&request->dataset->tables, "table");
    size_t rows = (size_t)settings_number(request->settings, "rows");
    rows = rows == 0 || rows > whole->rows ? whole->rows : rows;
    if (alters && rows > MAX_DRAWN_ROWS) {
        error_set(error, "this task can show up to %d rows, not %zu", MAX_DRAWN_ROWS, rows);
        error_hint(error, "set `rows: 200`");
        return error_blame(error, "rows");
    }
    *out_stimulus = (Stimulus){.dataset = request->dataset};
    DataTable *own =
        alters || rows < whole->rows ? add_table(out_stimulus, whole, rows, arena) : NULL;
    Draw draw = {request, arena, out_stimulus, own ? own : whole,
                 .shown_count = (size_t)settings_number(request->settings, "columns")};
    if (!table_task_fits(request->settings, request->dataset, error) ||
        !list_numbers(request->settings, whole, &draw.numbers, error))
        return false;
    for (size_t attempt = 0; attempt < request->attempts; attempt++) {
        if (own)
            draw_rows(whole, own, request->random);
        random_shuffle(request->random, draw.numbers.items, draw.numbers.count, sizeof(size_t));
        if (ask(&draw, error)) {
            show_columns(&draw);
            return true;
        }
    }
    return false;
}

const DataColumn *draw_column(const Draw *draw, size_t column) {
    return &draw->table->columns[column];
}

Bivariate draw_fit(const Draw *draw, size_t first, size_t second) {
    return bivariate_of(draw_column(draw, first)->values, draw_column(draw, second)->values,
                        draw->table->rows);
}

bool draw_pair(Draw *draw, Bivariate *out_fit, Error *error) {
    const Settings *settings = draw->request->settings;
    const size_t *columns = draw->numbers.items;
    for (size_t second = 1; second < draw->numbers.count; second++) {
        for (size_t first = 0; first < second; first++) {
            *out_fit = draw_fit(draw, columns[first], columns[second]);
            draw->asked = (ColumnList){{columns[first], columns[second]}, 2};
            if (range_holds(settings_range(settings, "strength"), fabs(out_fit->r)))
                return true;
        }
    }
    error_set(error, "no two columns have a correlation of the strength %s",
              settings_text(settings, "strength"));
    error_hint(error, "widen `strength`");
    return error_blame(error, "strength");
}
