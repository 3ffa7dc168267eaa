#include "study/report/study_data.h"

#include "analysis/traces/movement.h"
#include "study/export/trace_measures.h"
#include "study/store/csv_tables.h"
#include "study/store/csv_views.h"
#include "study/store/stored_protocol.h"

#include <math.h>
#include <string.h>

/* A growing frame whose cells are all text, or NULL. */
static void add_blank_row(DataFrame *frame, Arena *arena) {
    for (Series *series = frame->columns; series < frame->columns + frame->column_count; series++) {
        series->texts = arena_reserve(arena, series->texts, frame->rows + 1, sizeof(char *));
        series->texts[frame->rows] = NULL;
    }
    frame->rows++;
}

static void set_cell(DataFrame *frame, const char *column, const char *text, Arena *arena) {
    Series *series = frame_column(frame, column);
    series = series ? series : frame_add(frame, text_copy(arena, column), true, arena);
    const char *above = frame->rows > 1 ? series->texts[frame->rows - 2] : NULL;
    series->texts[frame->rows - 1] = !*text                             ? NULL
                                     : above && text_equal(above, text) ? above
                                                                        : text_copy(arena, text);
}

static void read_sheet(const StudyData *data, size_t study, const CsvTable *sheet, DataFrame *frame,
                       Arena *arena) {
    Database *database = data->databases[study];
    CsvTable wider = *sheet;
    CsvColumn *columns = csv_table_columns(sheet, stored_protocol_factors(database, arena), arena);
    size_t count = 0;
    while (columns[count].name)
        count++;
    for (int bin = 0; sheet == csv_table_trials() && bin < TILT_BINS; bin++)
        ARENA_PUSH(arena, columns, count,
                   (CsvColumn){text_format(arena, "tilt bin %d", bin),
                               .sql = text_format(arena, "trace(a.id, 'tilt_%d_s')", bin)});
    ARENA_PUSH(
        arena, columns, count,
        (CsvColumn){
            "chosen kind",
            .sql =
                "(p.kind = 'pilot') + 2 * (p.kind = 'simulated') + 3 * (p.status = 'excluded')"});
    ARENA_PUSH(arena, columns, count, (CsvColumn){0});
    wider.columns = columns;
    for (size_t i = 0; i + 2 < count; i++)
        if (!frame_column(frame, columns[i].name))
            frame_add(frame, columns[i].name, true, arena);
    sqlite3_stmt *row = database_query(
        database, csv_table_query(&wider, (Names){0}, true, &database->arena), NO_VALUES);
    while (database_next(database, row)) {
        int kind = sqlite3_column_int(row, (int)count - 2);
        if (kind >= KIND_COUNT || !data->kinds[kind])
            continue;
        add_blank_row(frame, arena);
        for (int i = 0; i + 2 < (int)count; i++)
            set_cell(frame, columns[i].name,
                     sqlite3_column_type(row, i) == SQLITE_FLOAT && !columns[i].decimals
                         ? text_from_number(sqlite3_column_double(row, i)).chars
                         : database_text(row, i),
                     arena);
        if (data->study_count > 1) {
            set_cell(frame, "study", study ? "second" : "first", arena);
            set_cell(frame, "participant",
                     text_format(arena, "%s/%s", study ? "second" : "first", database_text(row, 0)),
                     arena);
        }
    }
}

void frame_find_numbers(DataFrame *frame, Names factors, Arena *arena) {
    static const char *texts[] = {"participant", "block", "task", "status", "view_sequence"};
    for (Series *series = frame->columns; series < frame->columns + frame->column_count; series++) {
        bool numeric = !series->numbers && names_find(factors, series->name) == NOT_FOUND &&
                       names_find(NAMES_OF(texts), series->name) == NOT_FOUND;
        double *numbers = ARENA_NEW(arena, double, frame->rows);
        for (size_t row = 0; numeric && row < frame->rows; row++) {
            numbers[row] = NAN;
            numeric = !series->texts[row] || text_to_number(series->texts[row], &numbers[row]);
        }
        if (numeric)
            *series = (Series){series->name, numbers};
    }
}

static bool choose_kinds(StudyData *data, Error *error) {
    bool given = data->kinds[KIND_REAL] || data->kinds[KIND_PILOT] || data->kinds[KIND_SIMULATED];
    for (size_t study = 0; study < data->study_count; study++) {
        bool any = false;
        for (ParticipantKind kind = 0; kind < KIND_COUNT; kind++) {
            bool there = database_run(data->databases[study],
                                      "SELECT count(*) FROM participants WHERE kind = ? AND status "
                                      "IN ('complete', 'incomplete')",
                                      VALUES(TEXT(participant_kind_name(kind))));
            data->kinds[kind] = data->kinds[kind] || (there && !given);
            given = given || there;
            any = any || (there && data->kinds[kind]);
        }
        if (!any) {
            error_in(error, data->databases[study]->path, "there are no participants to analyse%s",
                     study ? " of the kind that the first study has" : "");
            return error_hint(error, "`vistrial status` lists them, and --kind chooses among real, "
                                     "pilot and simulated ones");
        }
    }
    return true;
}

static void order_levels(StudyData *data, Database *database, Arena *arena) {
    sqlite3_stmt *row =
        database_query(database, "SELECT factor, level FROM levels ORDER BY position", NO_VALUES);
    while (database_next(database, row)) {
        Series *series = frame_column(&data->attempts, database_text(row, 0));
        if (series && names_find(series->order, database_text(row, 1)) == NOT_FOUND)
            names_add(&series->order, arena, text_copy(arena, database_text(row, 1)));
    }
}

static bool apply_filters(StudyData *data, Arena *arena, Error *error) {
    for (const Filter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++) {
        const Series *series = frame_column(&data->attempts, filter->column);
        if (!series || series->numbers) {
            error_set(error, "there is no factor `%s` to choose trials by", filter->column);
            return error_hint(error, "choose from: block, task, participant, %s",
                              names_join(data->factors, arena));
        }
        Names known = frame_levels(&data->attempts, filter->column, arena);
        for (size_t i = 0; i < filter->levels.count; i++) {
            if (names_find(known, filter->levels.items[i]) == NOT_FOUND) {
                error_set(error, "no trial has the %s `%s`", filter->column,
                          filter->levels.items[i]);
                return error_suggest(error, filter->levels.items[i], known);
            }
        }
        data->attempts = frame_where(&data->attempts, filter->column, filter->levels, arena);
        if (frame_column(&data->answers, filter->column))
            data->answers = frame_where(&data->answers, filter->column, filter->levels, arena);
    }
    return true;
}

bool study_data_load(StudyData *data, Arena *arena, Error *error) {
    if (!choose_kinds(data, error))
        return false;
    for (size_t study = 0; study < data->study_count; study++) {
        Database *database = data->databases[study];
        Names factors = stored_protocol_factors(database, arena);
        for (size_t i = 0; i < factors.count; i++)
            if (names_find(data->factors, factors.items[i]) == NOT_FOUND)
                names_add(&data->factors, arena, factors.items[i]);
        measures_offer(database);
        read_sheet(data, study, csv_table_trials(), &data->attempts, arena);
        read_sheet(data, study, csv_table_answers(), &data->answers, arena);
        order_levels(data, database, arena);
        if (!database_check(database, error))
            return false;
    }
    if (data->study_count > 1)
        names_add(&data->factors, arena, "study");
    frame_find_numbers(&data->attempts, data->factors, arena);
    if (!apply_filters(data, arena, error))
        return false;
    data->scored =
        frame_where(&data->attempts, "status", (Names){(const char *[]){"done"}, 1}, arena);
    data->scored = frame_where(&data->scored, "practice", (Names){(const char *[]){"0"}, 1}, arena);
    data->scored =
        frame_where(&data->scored, "attention", (Names){(const char *[]){"0"}, 1}, arena);
    return true;
}

DataFrame frame_where(const DataFrame *frame, const char *column, Names levels, Arena *arena) {
    Arena scratch = {0};
    const Series *series = frame_column(frame, column);
    bool *keep = ARENA_NEW(&scratch, bool, frame->rows);
    for (size_t row = 0; series && row < frame->rows; row++) {
        const char *text = series_text(series, row, &scratch);
        keep[row] = text && names_find(levels, text) != NOT_FOUND;
    }
    DataFrame subset = frame_subset(frame, keep, arena);
    arena_clear(&scratch);
    return subset;
}

DataFrame frame_with_levels(const DataFrame *frame, Names only, Arena *arena) {
    DataFrame kept = *frame;
    for (size_t i = 0; i + 1 < only.count; i += 2)
        if (frame_column(&kept, only.items[i]))
            kept = frame_where(&kept, only.items[i], (Names){&only.items[i + 1], 1}, arena);
    return kept;
}

Names frame_levels(const DataFrame *frame, const char *column, Arena *arena) {
    const Series *series = frame_column(frame, column);
    Names met = {0};
    for (size_t row = 0; series && series->texts && row < frame->rows; row++)
        if (series->texts[row] && names_find(met, series->texts[row]) == NOT_FOUND)
            names_add(&met, arena, series->texts[row]);
    return met.count > 0 && series->order.count > 0
               ? series_grouping(&(Series){.texts = met.items, .order = series->order}, met.count,
                                 arena)
                     .names
               : met;
}

const char *study_data_label(const StudyData *data, const char *factor, const char *level,
                             Arena *arena) {
    const char *label = level;
    for (size_t study = data->study_count; study-- > 0;) {
        sqlite3_stmt *row =
            database_query(data->databases[study],
                           "SELECT label FROM levels l WHERE factor = ? AND level = ? AND (SELECT "
                           "count(*) FROM levels WHERE factor = l.factor AND label = l.label) = 1",
                           VALUES(TEXT(factor), TEXT(level)));
        while (database_next(data->databases[study], row))
            label = text_copy(arena, database_text(row, 0));
    }
    return label;
}

const char *study_data_stamp(const StudyData *data) {
    if (data->kinds[KIND_SIMULATED])
        return data->kinds[KIND_REAL] || data->kinds[KIND_PILOT] ? "Includes simulated data"
                                                                 : "Simulated data";
    return !data->kinds[KIND_PILOT] ? ""
           : data->kinds[KIND_REAL] ? "Includes pilot data"
                                    : "Pilot data";
}
