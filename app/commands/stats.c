#include "app/commands/commands.h"

#include "analysis/frame_from_table.h"
#include "analysis/spatial/hexbin_table.h"
#include "analysis/spatial/moran.h"
#include "analysis/tests/test_list.h"
#include "analysis/traces/trace_tables.h"
#include "app/commands/table_options.h"
#include "app/techniques.h"
#include "data/geo/map_data.h"
#include "data/tables/numbers.h"
#include "study/report/analysed_rows.h"

#include <assert.h>

/* Scripts for the first release could give these to any routine, and must keep working. */
static bool is_tolerated_anywhere(const char *option) {
    return text_equal(option, "bootstrap") || text_equal(option, "tolerance") ||
           text_equal(option, "residuals");
}

static bool read_test_options(CommandContext *context, TestOptions *out_options) {
    *out_options = (TestOptions){0};
    Names names = test_option_names(&context->arena);
    for (size_t i = 0; i < names.count; i++) {
        const char *option = names.items[i];
        const char *value = command_option(context, option);
        if (!value)
            continue;
        if (is_tolerated_anywhere(option) && !test_takes_option(context->operand, option))
            fprintf(stderr, "warning: `stats %s` makes no use of --%s\n", context->operand, option);
        else if (!test_option_set(out_options, context->operand, option, value, &context->error))
            return false;
    }
    return true;
}

/* An exported answers.csv has a row for each answer, so a question is a value, not a column. */
static void hint_at_question(CommandContext *context, const TextTable *table, Names columns) {
    size_t questions = names_find(table->columns, "question");
    if (questions == NOT_FOUND || names_find(table->columns, "item") == NOT_FOUND)
        return;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *name = table_cell(table, row, questions);
        if (names_find(columns, name) == NOT_FOUND || names_find(table->columns, name) != NOT_FOUND)
            continue;
        error_hint(&context->error,
                   "`%s` is a question. To model its answers, give the formula to `analyze`: "
                   "vistrial analyze STUDY.db --out DIR --plan \"%s: %s\"",
                   name, context->operand, context->operands.items[2]);
        return;
    }
}

/* The table is freed once its columns are read, so that it and the test's work are never in memory
 * together. `out_scored` is NULL unless it is an exported trials.csv. */
static bool read_frame(CommandContext *context, const StatisticalTest *test, const Formula *formula,
                       TestOptions options, DataFrame *out_frame, const bool **out_scored) {
    TableDesc desc;
    if (!table_options_desc(context, context->operands.items[1], &desc))
        return false;
    desc.known_columns = test_columns(formula, options, &context->arena);
    Arena scratch = {0};
    TextTable table;
    bool ok = table_read(&desc, &scratch, &table, &context->error) &&
              table_lacks_totals(&table, &context->error);
    if (ok && !frame_from_table(&table, test, formula, options, &context->arena, out_frame,
                                &context->error)) {
        hint_at_question(context, &table, desc.known_columns);
        ok = false;
    }
    *out_scored = ok ? analysed_rows_of(&table, desc.known_columns, &context->arena) : NULL;
    arena_clear(&scratch);
    return ok;
}

static cJSON *run_test(CommandContext *context, const StatisticalTest *test, TestOptions options) {
    Formula formula;
    DataFrame frame;
    const bool *scored = NULL;
    if (!test_parse(test, context->operands.items[2], &context->arena, &formula, &context->error) ||
        !test_options_check(test, &formula, options, &context->error) ||
        !read_frame(context, test, &formula, options, &frame, &scored))
        return NULL;
    if (command_option(context, "scored") && !scored) {
        error_in(&context->error, frame.file,
                 "--scored needs the columns of an exported trials.csv");
        return NULL;
    }
    size_t others = 0;
    for (size_t row = 0; scored && row < frame.rows; row++)
        others += !scored[row];
    if (command_option(context, "scored"))
        frame = frame_subset(&frame, scored, &context->arena);
    cJSON *result = test_run(test, &formula, &frame, options, &context->error);
    if (result && others > 0)
        result_note(
            result,
            command_option(context, "scored")
                ? "%zu rows that `analyze` leaves out were left out."
                : "This includes %zu rows that `analyze` leaves out, such as practice, unfinished "
                  "attempts, time-outs or excluded participants. Add --scored to do the same.",
            others);
    return result;
}

static cJSON *run_moran(CommandContext *context) {
    const char *id = command_option(context, "id");
    MapDataDesc desc = {{context->operands.items + 1, 1},
                        {.id = id, .layer = command_option(context, "layer")},
                        .values = {.column = command_option(context, "column")},
                        .drop_missing = true};
    MapData map;
    if (!table_options_desc(context, command_option(context, "values"), &desc.values.table))
        return NULL;
    if (!desc.values.column || (desc.values.table.path && !id)) {
        context->misused = true;
        error_set(&context->error, "`stats moran` needs --column, and --id with --values");
        return NULL;
    }
    if (!map_data_load(&desc, &context->arena, &map, &context->error))
        return NULL;
    if (map.dropped.count > 0)
        table_note(desc.values.table.notes, desc.files.items[0], "dropped %zu without a value: %s",
                   map.dropped.count, names_join(map.dropped, &context->arena));
    return result_put(cJSON_CreateObject(),
                      FIELDS(NUM("n", map.areas.count), NUM("dropped", map.dropped.count),
                             NUM("i", moran_i(&map.areas, map.values))));
}

static bool read_trace(CommandContext *context, TextTable *out_table) {
    static const char *known[] = {"t_s"};
    return table_options_read(context, context->operands.items[1], NAMES_OF(known), out_table);
}

static cJSON *run_movement(CommandContext *context) {
    TextTable table;
    MovementThresholds thresholds = DEFAULT_MOVEMENT_THRESHOLDS;
    if (!command_option_real(context, "distance", &thresholds.distance_m) ||
        !command_option_real(context, "angle", &thresholds.angle_deg) ||
        !read_trace(context, &table))
        return NULL;
    return trace_table_movement(&table, thresholds, &context->arena, &context->error);
}

static cJSON *run_state_routine(CommandContext *context, const StateRoutine *routine) {
    TextTable table;
    AttemptStates states;
    if (!read_trace(context, &table) ||
        !trace_table_states(&table, &context->arena, &states, &context->error))
        return NULL;
    cJSON *result = cJSON_CreateObject();
    routine->run(states, &context->arena, result);
    return result;
}

static cJSON *run_hexbin(CommandContext *context) {
    const char *names[] = {command_option(context, "x"), command_option(context, "y")};
    HexGrid grid = {.stretch = 1, .flat_top = command_option(context, "flat-top") != NULL};
    if (!command_option_real(context, "size", &grid.size))
        return NULL;
    context->misused = !names[0] || !names[1] || grid.size <= 0;
    if (context->misused) {
        error_set(&context->error, "`stats hexbin` needs --x, --y and a --size above 0");
        return NULL;
    }
    TextTable table;
    if (!table_options_read(context, context->operands.items[1], NAMES_OF(names), &table) ||
        !table_lacks_totals(&table, &context->error))
        return NULL;
    double *columns[2];
    for (size_t i = 0, column = 0; i < 2; i++) {
        columns[i] = ARENA_NEW(&context->arena, double, table.row_count);
        if (!table_column(&table, names[i], &column, &context->error) ||
            !table_numbers(&table, column, columns[i], &context->error))
            return NULL;
    }
    return hexbin_table(grid, (Points){.x = columns[0], .y = columns[1], .count = table.row_count},
                        table.path, &context->error);
}

/* One of the last three fields is set. */
typedef struct {
    const char *name;
    const StatisticalTest *test;
    const StateRoutine *of_technique;
    cJSON *(*run)(CommandContext *context);
} StatsRoutine;

static bool find_routine(CommandContext *context, StatsRoutine *out_routine) {
    static const StatsRoutine general[] = {{.name = "moran", .run = run_moran},
                                           {.name = "movement", .run = run_movement},
                                           {.name = "hexbin", .run = run_hexbin}};
    Names names = test_names(&context->arena);
    *out_routine = (StatsRoutine){.test = test_named(context->operand)};
    for (size_t i = 0; i < COUNT_OF(general); i++) {
        names_add(&names, &context->arena, general[i].name);
        if (text_equal(general[i].name, context->operand))
            *out_routine = general[i];
    }
    Techniques techniques = techniques_all();
    for (size_t i = 0; i < techniques.count; i++) {
        for (const StateRoutine *routine = techniques.items[i]->routines; routine && routine->name;
             routine++) {
            assert(names_find(names, routine->name) == NOT_FOUND);
            names_add(&names, &context->arena, routine->name);
            if (text_equal(routine->name, context->operand))
                out_routine->of_technique = routine;
        }
    }
    if (out_routine->test || out_routine->of_technique || out_routine->run)
        return true;
    error_set(&context->error, "there is no test `%s`", context->operand);
    error_suggest(&context->error, context->operand, names);
    return false;
}

static bool check_operands(CommandContext *context, const StatisticalTest *test) {
    if (test && context->operands.count != 3)
        return error_set(&context->error,
                         "`stats %s` needs a file and one formula in quotes, such as \"%s\"",
                         test->name, test->example);
    return test || context->operands.count == 2 ||
           error_set(&context->error, "`stats %s` takes one file, and no formula",
                     context->operand);
}

static bool run(CommandContext *context) {
    StatsRoutine routine;
    TestOptions options;
    context->misused = !find_routine(context, &routine) || !check_operands(context, routine.test) ||
                       !read_test_options(context, &options);
    if (context->misused)
        return false;
    cJSON *result = routine.test           ? run_test(context, routine.test, options)
                    : routine.of_technique ? run_state_routine(context, routine.of_technique)
                                           : routine.run(context);
    if (result) {
        table_options_add_notes(context, result);
        command_print_result(context, result);
    } else {
        table_options_reword_hint(context);
    }
    cJSON_Delete(result);
    return result != NULL;
}

#define LISTED(name) #name ", "
#define TEST_OPTION(option, values, tests, does)                                                   \
    {.name = #option, .value = (values), .help = tests ": " does},

const Command stats_command = {
    .name = "stats",
    .operand = "TEST FILE...",
    .summary = "Runs " FOR_EACH_TEST(LISTED) "moran, movement, views or hexbin.",
    .example = "stats lmm trials.csv --scored \"sqrt(error) ~ condition + (1 | participant)\"",
    .run = run,
    .options =
        {OPTION_JSON,
         OPTIONS_OF_TABLE,
         {.name = "scored",
          .help = "of an exported trials.csv, only the rows that `analyze` takes"},
         {.name = "column", .value = "C", .help = "moran: the attribute or column with the values"},
         {.name = "values", .value = "CSV", .help = "moran: a table to take them from"},
         {.name = "id", .value = "C", .help = "moran: the attribute and column to join that by"},
         {.name = "layer", .value = "L", .help = "moran: for a file with several"},
         {.name = "x", .value = "C", .help = "hexbin: the column across"},
         {.name = "y", .value = "C", .help = "hexbin: the column upwards"},
         {.name = "size",
          .value = "S",
          .help = "hexbin: the distance between neighbouring centres"},
         {.name = "flat-top", .help = "hexbin: tiles have a side at the top, not a corner"},
         {.name = "distance", .value = "METRES", .help = "movement: the threshold (default 0.01)"},
         {.name = "angle", .value = "DEGREES", .help = "movement: the threshold (default 5)"},
         FOR_EACH_TEST_OPTION(TEST_OPTION)},
};
