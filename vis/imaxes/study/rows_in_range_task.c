#include "vis/imaxes/study/rows_in_range_task.h"

#include "vis/imaxes/study/table_task.h"

#include <math.h>

enum { MAX_RANGES = 3, TRIES = 40 };

static const SettingSpec specs[] = {
    {.name = "prompt", .type = SETTING_TEXT, .fallback = "How many rows have {ranges}?"},
    {.name = "range", .type = SETTING_TEXT, .fallback = "{column} from {low} to {high}"},
    {.name = "and", .type = SETTING_TEXT, .fallback = "and"},
    {.name = "ranges", .type = SETTING_WHOLE, .fallback = "2", .limits = {1, MAX_RANGES}},
    {.name = "answer",
     .type = SETTING_WHOLE_RANGE,
     .fallback = "4-14",
     .limits = {1, MAX_TABLE_ROWS}},
    {.name = "slider_end", .type = SETTING_WHOLE, .fallback = "30", .limits = {1, MAX_TABLE_ROWS}},
    {0},
};

static bool check(const Settings *settings, Error *error) {
    if (settings_number(settings, "ranges") > settings_number(settings, "columns")) {
        error_set(error, "there are more `ranges` than `columns`");
        error_hint(error, "each range needs a column of its own");
        return error_name_setting(error, "ranges");
    }
    if (settings_range(settings, "answer").high <= settings_number(settings, "slider_end"))
        return true;
    error_set(error, "an answer of %s would lie beyond the slider, which ends at %s",
              settings_text(settings, "answer"), settings_text(settings, "slider_end"));
    error_hint(error, "raise `slider_end`");
    return error_name_setting(error, "answer");
}

/* The number that the prompt's text stands for. A row whose value looks equal to a bound must count
 * as equal to it. */
static double as_printed(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.12g", value);
    text_to_number(text, &value);
    return value + 0.0;
}

/* A random range whose ends are round numbers. From 8 to 20 such numbers span the column. */
static Range round_range(gsl_rng *random, Range extent) {
    double rough = (extent.high - extent.low) / 20;
    if (!(rough > 1e-100))
        return (Range){NAN, NAN};
    double step = pow(10, floor(log10(rough)));
    step *= rough <= step ? 1 : rough <= 2 * step ? 2 : rough <= 5 * step ? 5 : 10;
    double first = ceil(extent.low / step);
    size_t steps = (size_t)fmax(floor(extent.high / step) - first, 1);
    size_t width = 1 + random_index(random, (steps + 1) / 2);
    first += (double)random_index(random, steps - width + 1);
    return (Range){as_printed(first * step), as_printed((first + (double)width) * step)};
}

static size_t count_within(const TableSample *sample, const Range *ranges) {
    size_t count = 0;
    for (size_t row = 0; row < sample->table->rows; row++) {
        bool within = true;
        for (size_t i = 0; i < sample->asked.count && within; i++)
            within = range_holds(ranges[i],
                                 table_sample_column(sample, sample->asked.items[i])->values[row]);
        count += within;
    }
    return count;
}

static void write_question(TableSample *sample, const Range *ranges) {
    Arena *arena = sample->arena;
    const Settings *settings = sample->request->settings;

    Text all = text_start(arena);
    DataTable *table =
        data_tables_add(&sample->stimulus->tables, "ranges", sample->asked.count, arena);
    DataColumn *named =
        data_table_add_column(table, "column", "A column that the question restricts", arena);
    named->levels = data_table_column_names(sample->table, arena);
    double *columns = named->values;
    double *lows =
        data_table_add_column(table, "low", "The least value that counts", arena)->values;
    double *highs =
        data_table_add_column(table, "high", "The greatest value that counts", arena)->values;
    for (size_t i = 0; i < sample->asked.count; i++) {
        columns[i] = (double)sample->asked.items[i];
        lows[i] = ranges[i].low;
        highs[i] = ranges[i].high;
        if (i > 0)
            text_add(&all, " %s ", settings_text(settings, "and"));
        text_add(&all, "%s",
                 task_text(sample->request, "range", arena, "column",
                           table_sample_column(sample, sample->asked.items[i])->name, "low",
                           text_from_number(lows[i]).chars, "high",
                           text_from_number(highs[i]).chars, NULL));
    }
    sample->stimulus->prompt =
        task_text(sample->request, "prompt", arena, "ranges", all.chars, NULL);
    sample->stimulus->response = (Response){
        .kind = RESPONSE_SLIDER, .range = {0, settings_number(settings, "slider_end")}, .step = 1};
}

static bool ask(TableSample *sample, Error *error) {
    const Settings *settings = sample->request->settings;
    sample->asked = sample->numbers;
    sample->asked.count = (size_t)settings_number(settings, "ranges");
    Range extents[MAX_RANGES] = {0};
    Range ranges[MAX_RANGES] = {0};
    for (size_t i = 0; i < sample->asked.count; i++)
        extents[i] =
            column_extent(table_sample_column(sample, sample->asked.items[i]), sample->table->rows);
    for (size_t attempt = 0; attempt < TRIES; attempt++) {
        for (size_t i = 0; i < sample->asked.count; i++)
            ranges[i] = round_range(sample->request->random, extents[i]);
        double count = (double)count_within(sample, ranges);
        sample->stimulus->truth = answer_number(count);
        if (range_holds(settings_range(settings, "answer"), count)) {
            write_question(sample, ranges);
            return true;
        }
    }
    error_set(error, "no ranges between round numbers were found that hold %s rows",
              settings_text(settings, "answer"));
    error_hint(error, "widen `answer`, or change `rows`");
    return error_name_setting(error, "answer");
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    return check(request->settings, error) &&
           table_task_make(request, ask, false, arena, out_stimulus, error);
}

const Task rows_in_range_task = {
    .schema = {.name = "rows-in-range",
               .specs = {specs, table_task_settings},
               .check = check,
               .dataset_kind = "table",
               .fits = table_task_fits},
    .make = make,
};
