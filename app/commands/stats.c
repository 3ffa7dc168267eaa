#include "app/commands/commands.h"

#include "analysis/moran.h"
#include "analysis/tests.h"
#include "analysis/tiles.h"
#include "analysis/traces.h"
#include "data/dataset.h"

/* The rows of an exported trials.csv that `analyze` takes; NULL for any other table. */
static const bool *scored_rows(const Table *table, Arena *arena) {
    enum { STATUS, PRACTICE, ATTENTION, EXCLUDED, PILOT, SIMULATED, FLAGS };
    static const char *const names[FLAGS] = {"status",   "practice", "attention",
                                             "excluded", "pilot",    "simulated"};
    size_t columns[FLAGS];
    for (size_t i = 0; i < FLAGS; i++)
        if (!table_column(table, names[i], &columns[i], &(Error){0}))
            return NULL;
    bool *scored = ARENA_NEW(arena, bool, table->row_count);
    int *kinds = ARENA_NEW(arena, int, table->row_count); /* real, pilot, simulated */
    int first_kind = 2;
    for (size_t row = 0; row < table->row_count; row++) {
        bool set[FLAGS];
        for (size_t i = 0; i < FLAGS; i++)
            set[i] = text_equal(table_cell(table, row, columns[i]), i == STATUS ? "done" : "1");
        scored[row] = set[STATUS] && !set[PRACTICE] && !set[ATTENTION] && !set[EXCLUDED];
        kinds[row] = set[SIMULATED] ? 2 : set[PILOT];
        first_kind = !set[EXCLUDED] && kinds[row] < first_kind ? kinds[row] : first_kind;
    }
    for (size_t row = 0; row < table->row_count; row++)
        scored[row] = scored[row] && kinds[row] == first_kind;
    return scored;
}

static cJSON *run_test(Call *call, const Test *test) {
    Formula formula;
    Names columns = {0};
    Table table;
    DataFrame frame;
    TestOptions options = {call_text(call, "bootstrap") != NULL, 0,
                           call_text(call, "residuals") != NULL};
    if (!call_real(call, "tolerance", &options.tolerance) ||
        !test_parse(test, call->operands.items[2], &call->arena, &formula, &call->error))
        return NULL;
    expr_columns(formula.whole, &columns, &call->arena);
    bool ok = table_read(call->operands.items[1], columns.count ? columns.items[0] : NULL,
                         &call->arena, &table, &call->error) &&
              table_lacks_totals(&table, &call->error) &&
              frame_from_table(&table, columns, call_decimal_mark(call), &call->arena, &frame,
                               &call->error);
    if (!ok)
        return NULL;
    const bool *scored = scored_rows(&table, &call->arena);
    if (call_text(call, "scored") && !scored) {
        error_in(&call->error, table.path, "--scored needs the columns of an exported trials.csv");
        return NULL;
    }
    size_t others = 0;
    for (size_t row = 0; scored && row < table.row_count; row++)
        others += !scored[row];
    if (call_text(call, "scored"))
        frame = frame_subset(&frame, scored, &call->arena);
    cJSON *result = test_run(test, &formula, &frame, options, &call->error);
    if (result && others > 0)
        result_note(
            result,
            call_text(call, "scored")
                ? "%zu rows that `analyze` leaves out were left out."
                : "This includes %zu rows that `analyze` leaves out, such as practice, unfinished "
                  "attempts or excluded participants. Add --scored to do the same.",
            others);
    return result;
}

static cJSON *run_moran(Call *call) {
    const char *id = call_text(call, "id");
    DatasetDesc desc = {{call->operands.items + 1, 1},
                        {.id = id, .layer = call_text(call, "layer")},
                        .values = {call_text(call, "values"), id, call_text(call, "column"),
                                   call_decimal_mark(call)},
                        .drop_missing = true};
    Dataset dataset;
    if (!desc.values.column || (desc.values.file && !id)) {
        call->misused = true;
        error_set(&call->error, "`stats moran` needs --column, and --id with --values");
        return NULL;
    }
    if (!dataset_load(&desc, &call->arena, &dataset, &call->error))
        return NULL;
    return result_put(cJSON_CreateObject(),
                      FIELDS(NUM("n", dataset.areas.count), NUM("dropped", dataset.dropped.count),
                             NUM("i", moran_i(&dataset.areas, dataset.values))));
}

static cJSON *run_traces(Call *call, bool movement) {
    Table table;
    MovementThresholds thresholds = USUAL_THRESHOLDS;
    if (!call_real(call, "distance", &thresholds.distance_m) ||
        !call_real(call, "angle", &thresholds.angle_deg) ||
        !table_read(call->operands.items[1], "t_s", &call->arena, &table, &call->error))
        return NULL;
    return movement ? traces_movement(&table, call_decimal_mark(call), thresholds, &call->arena,
                                      &call->error)
                    : traces_views(&table, call_decimal_mark(call), &call->arena, &call->error);
}

static cJSON *run_hexbin(Call *call) {
    const char *names[] = {call_text(call, "x"), call_text(call, "y")};
    HexGrid grid = {.stretch = 1, .flat_top = call_text(call, "flat-top") != NULL};
    if (!call_real(call, "size", &grid.size))
        return NULL;
    call->misused = !names[0] || !names[1] || grid.size <= 0;
    if (call->misused) {
        error_set(&call->error, "`stats hexbin` needs --x, --y and a --size above 0");
        return NULL;
    }
    Table table;
    if (!table_read(call->operands.items[1], names[0], &call->arena, &table, &call->error) ||
        !table_lacks_totals(&table, &call->error))
        return NULL;
    double *columns[2];
    for (size_t i = 0, column = 0; i < 2; i++) {
        columns[i] = ARENA_NEW(&call->arena, double, table.row_count);
        if (!table_column(&table, names[i], &column, &call->error) ||
            !table_numbers(&table, column, call_decimal_mark(call), columns[i], &call->error))
            return NULL;
    }
    return tiles_list(grid, (Points){columns[0], columns[1], table.row_count}, table.path,
                      &call->error);
}

static bool check_usage(Call *call, const Test *test) {
    static const char *const others[] = {"moran", "movement", "views", "hexbin"};
    Names names = test_names(&call->arena);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        names_add(&names, &call->arena, others[i]);
    if (names_find(names, call->operand) == NOT_FOUND) {
        error_set(&call->error, "there is no test `%s`", call->operand);
        return error_suggest(&call->error, call->operand, names);
    }
    if (test && call->operands.count != 3)
        return error_set(&call->error,
                         "`stats %s` needs a file and one formula in quotes, such as \"%s\"",
                         test->name, test->example);
    return test || call->operands.count == 2 ||
           error_set(&call->error, "`stats %s` takes one file, and no formula", call->operand);
}

static bool run(Call *call) {
    const Test *test = test_named(call->operand);
    call->misused = !check_usage(call, test);
    if (call->misused)
        return false;
    cJSON *result = test                                 ? run_test(call, test)
                    : text_equal(call->operand, "moran") ? run_moran(call)
                    : text_equal(call->operand, "hexbin")
                        ? run_hexbin(call)
                        : run_traces(call, text_equal(call->operand, "movement"));
    if (result)
        call_print(call, result);
    cJSON_Delete(result);
    return result != NULL;
}

const Command stats_command = {
    "stats",
    "TEST FILE...",
    "Runs lmm, friedman, kruskal, wilcoxon, ks, describe, effect, error, moran, movement, views or "
    "hexbin.",
    "stats lmm trials.csv --scored \"sqrt(error) ~ condition + (1 | participant)\"",
    run,
    {OPTION_JSON,
     OPTION_DECIMAL,
     {.name = "scored", .help = "of an exported trials.csv, only the rows that `analyze` takes"},
     {.name = "residuals", .help = "lmm: add each row's fitted value and residual"},
     {.name = "bootstrap", .help = "describe: percentile intervals, in place of t"},
     {.name = "tolerance",
      .value = "X",
      .help = "error: how near an answer must be to be right (default 0)"},
     {.name = "column", .value = "C", .help = "moran: the attribute or column with the values"},
     {.name = "values", .value = "CSV", .help = "moran: a table to take them from"},
     {.name = "id", .value = "C", .help = "moran: the attribute and column to join that by"},
     {.name = "layer", .value = "L", .help = "moran: for a file with several"},
     {.name = "x", .value = "C", .help = "hexbin: the column across"},
     {.name = "y", .value = "C", .help = "hexbin: the column upwards"},
     {.name = "size", .value = "S", .help = "hexbin: the distance between neighbouring centres"},
     {.name = "flat-top", .help = "hexbin: tiles have a side at the top, not a corner"},
     {.name = "distance", .value = "METRES", .help = "movement: the threshold (default 0.01)"},
     {.name = "angle", .value = "DEGREES", .help = "movement: the threshold (default 5)"}},
};
