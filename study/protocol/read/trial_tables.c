#include "study/protocol/read/trial_tables.h"

#include "base/file.h"
#include "data/tables/table_reader.h"
#include "study/protocol/read/half_empty_rows.h"
#include "study/protocol/read/settings.h"
#include "technique/table_settings.h"

#include <ctype.h>
#include <string.h>

static size_t factor_for(ProtocolReader *reader, const char *column, Place place) {
    Protocol *protocol = reader->protocol;
    size_t index = protocol_find_factor(protocol, column);
    if (index != NOT_FOUND)
        return index;
    if (protocol->factor_count == MAX_FACTORS) {
        report_problem(reader, place, "remove the columns that the study does not need",
                       "with this column, the study has more than %d factors", MAX_FACTORS);
        return NOT_FOUND;
    }
    char *name = text_format(
        reader->arena, "%s%s",
        catalogue_reserves_name(reader->catalogue, column) ? RESERVED_COLUMN_PREFIX : "", column);
    /* Only A to Z are changed, because released versions export the column under that name. */
    for (char *c = name; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    protocol->factors[protocol->factor_count] =
        (Factor){.name = name, .place = place, .from_table = true};
    return protocol->factor_count++;
}

static size_t level_for(ProtocolReader *reader, Factor *factor, const ReadCell *read) {
    TrialCell cell = read->cell;
    if (!factor->from_table) {
        bool as_typed = names_find(factor->levels, cell.typed) != NOT_FOUND ||
                        names_find(factor->levels, cell.value) == NOT_FOUND;
        return read_reference(reader, as_typed ? cell.typed : cell.value, cell.place, factor->name,
                              factor->levels);
    }
    size_t level = names_find(factor->levels, read->level);
    if (level != NOT_FOUND)
        return level;
    if (factor->levels.count == MAX_LEVELS_OF_FACTOR) {
        report_problem(reader, cell.place, "remove the column, or use fewer",
                       "a column can have %d different values", MAX_LEVELS_OF_FACTOR);
        return NOT_FOUND;
    }
    cell.typed = text_copy(reader->arena, cell.typed);
    cell.value = text_copy(reader->arena, cell.value);
    names_add(&factor->levels, reader->arena, text_copy(reader->arena, read->level));
    names_add(&factor->labels, reader->arena, cell.typed);
    ARENA_PUSH(reader->arena, factor->cells, factor->design_count, cell);
    return factor->design_count - 1;
}

static void read_column(ProtocolReader *reader, const TextTable *table, size_t column,
                        const ReadCell *cells, TrialTable *out_table) {
    static const SettingSpec flag = {.name = "practice", .type = SETTING_FLAG, .fallback = "false"};
    const char *name = table->columns.items[column];
    Place header = {table->path, table->header_line, column + 1};
    bool marks_practice = text_equal_any_case(name, flag.name);
    size_t index = marks_practice ? NOT_FOUND : factor_for(reader, name, header);
    if (index != NOT_FOUND && out_table->rows[0].of[index] != NO_LEVEL)
        report_problem(reader, header, "rename or remove one of them",
                       "two columns are called `%s`", name);
    for (size_t row = 0; row < table->row_count && (marks_practice || index != NOT_FOUND); row++) {
        Place place = table_place(table, row, column);
        SettingValue value = {0};
        Error error;
        if (marks_practice) {
            if (*cells[row].cell.value &&
                !setting_parse(&flag, cells[row].cell.value, &value, &error))
                problems_add(reader->problems, place, &error);
            out_table->for_practice[row] = value.range.low > 0;
            continue;
        }
        Factor *factor = &reader->protocol->factors[index];
        size_t level = level_for(reader, factor, &cells[row]);
        if (level == NOT_FOUND && factor->from_table)
            return;
        out_table->rows[row].of[index] = level == NOT_FOUND ? NO_LEVEL : (uint16_t)level;
        out_table->columns[index] = column + 1;
        reader->factor_used[index] = true;
    }
}

/* `cells` has those of each column. */
static void list_cells(const Protocol *protocol, const TrialTable *table, ReadCell *const *cells,
                       Text *listing) {
    for (size_t row = 0; row < table->count; row++) {
        for (size_t i = 0; i < protocol->factor_count; i++)
            if (table->rows[row].of[i] != NO_LEVEL)
                text_add(listing, "row %zu, %s: %s\n", row + 1, protocol->factors[i].name,
                         cells[table->columns[i] - 1][row].hashed);
        if (table->for_practice[row])
            text_add(listing, "row %zu is for practice\n", row + 1);
    }
}

/* R writes NA for an empty cell, and it is also the code of Namibia. */
static void note_ambiguous_cells(const TextTable *table, size_t column, const ReadCell *cells) {
    const char *name = table->columns.items[column];
    if (!text_equal_any_case(name, "truth") && !text_equal_any_case(name, "targets"))
        return;
    for (const ReadCell *read = cells; read < cells + table->row_count; read++) {
        if (*read->cell.typed && !*read->cell.value) {
            table_note(
                table->notes, table->path,
                "`%s` in the column `%s`, as on line %zu, means the option, region or area of "
                "that name, or nothing if there is none. To make it always mean nothing, add "
                "it to `missing_values`.",
                read->cell.typed, name, read->cell.place.line);
            return;
        }
    }
}

static void read_columns(const TrialTableContext *context, TrialTable *read, Text *listing,
                         Arena *scratch) {
    ProtocolReader *reader = context->reader;
    const TextTable *table = context->table;
    ReadCell **cells = ARENA_NEW(scratch, ReadCell *, table->columns.count);
    for (size_t column = 0, named = 0; column < table->columns.count && named <= MAX_FACTORS + 1;
         column++) {
        const char *name = table->columns.items[column];
        if (!*name)
            continue;
        named++;
        cells[column] = ARENA_NEW(scratch, ReadCell, table->row_count);
        Error error;
        if (!trial_cells_read(table, column, trial_column_use(context, name), scratch,
                              cells[column], &error)) {
            problems_add(reader->problems, (Place){0}, &error);
            continue;
        }
        note_ambiguous_cells(table, column, cells[column]);
        read_column(reader, table, column, cells[column], read);
    }
    list_cells(reader->protocol, read, cells, listing);
}

/* `trials` is a file's name, or has it in `file` beside other keys. */
static bool describe_table(ProtocolReader *reader, YamlNode *node, TableDesc *out_desc) {
    static const char *other_keys[] = {"order", "half_empty"};
    static const SettingSpec specs[] = {
        {.name = "file", .type = SETTING_WORD, .required = "trials.csv"}, TABLE_SETTINGS(""), {0}};
    static const Schema schema = {.name = "trials", .specs = {specs}};
    size_t raised = reader->problems->raised;
    *out_desc = (TableDesc){0};
    if (node->kind == NODE_MAP) {
        reader->allow_plain_dollar = true;
        VaryingSettings written =
            read_settings(reader, node, "trials", &schema, NAMES_OF(other_keys));
        reader->allow_plain_dollar = false;
        for (size_t i = 0; schema_setting(&schema, i); i++)
            if (written.values[i].by_level)
                report_problem(reader, written.values[i].place, "write a block for each level",
                               "the settings of a trial table cannot follow a factor");
        if (raised != reader->problems->raised)
            return false;
        Settings settings = settings_at(&written, levels_none(), reader->arena);
        *out_desc = table_settings_desc(&settings, "file", reader->arena);
    } else {
        out_desc->path = read_word(reader, node, "trials");
    }
    if (!out_desc->path)
        return false;
    out_desc->path = path_beside(reader->protocol->file, out_desc->path, reader->arena);
    return true;
}

static TrialTable read_table(ProtocolReader *reader, const YamlNode *root, const YamlNode *block,
                             Text *listing, Arena *scratch) {
    static const SettingSpec half_empty = {.name = "half_empty",
                                           .type = SETTING_CHOICE,
                                           .fallback = "refuse",
                                           .choices = "refuse keep"};
    static const SettingSpec order = {
        .name = "order", .type = SETTING_CHOICE, .fallback = "fixed", .choices = "fixed random"};
    YamlNode *node = node_get(block, "trials");
    TableDesc desc;
    TextTable table;
    Error error;
    if (!describe_table(reader, node, &desc))
        return (TrialTable){0};
    const char *path = desc.path;
    desc.mixes_words_and_numbers = true;
    desc.max_rows = MAX_TRIALS;
    desc.known_columns = trial_table_known_columns(reader, block);
    desc.notes = (TableNotes){.lines = &reader->protocol->notes, .arena = reader->arena};
    bool ok = table_read(&desc, scratch, &table, &error);
    if (ok && table.row_count == 0)
        ok = error_in(&error, path, "the table has %zu rows of trials, and must have from 1 to %d",
                      table.row_count, MAX_TRIALS);
    if (!ok) {
        problems_add(reader->problems, node->place, &error);
        return (TrialTable){0};
    }
    table.path = path;
    TrialTable read = {.rows = ARENA_NEW(reader->arena, Levels, table.row_count),
                       .for_practice = ARENA_NEW(reader->arena, bool, table.row_count),
                       .count = table.row_count,
                       .shuffled = read_setting(reader, node, &order).range.low > 0,
                       .file = path,
                       .lines = ARENA_NEW(reader->arena, size_t, table.row_count)};
    for (size_t row = 0; row < read.count; row++) {
        read.rows[row] = levels_none();
        read.lines[row] = table_line(&table, row);
    }
    TrialTableContext context = trial_table_context(reader, root, block, &table);
    check_trial_headers(&context);
    /* A study that is under way has already run with its rows, and must be able to go on. */
    bool is_under_way = reader->catalogue->study != NULL;
    check_half_empty_rows(&context,
                          read_setting(reader, node, &half_empty).range.low > 0 || is_under_way);
    read_columns(&context, &read, listing, scratch);
    return read;
}

void read_trial_tables(ProtocolReader *reader, YamlNode *root) {
    Text listing = text_start(reader->arena);
    const YamlNode *procedure = node_get(root, "procedure");
    size_t count = !procedure ? 0 : procedure->kind == NODE_LIST ? procedure->count : 1;
    for (size_t i = 0; i < count; i++) {
        const YamlNode *block = node_get(
            procedure->kind == NODE_LIST ? procedure->entries[i].value : procedure, "block");
        if (!node_get(block, "trials"))
            continue;
        Arena scratch = {0};
        BlockTable read = {block, read_table(reader, root, block, &listing, &scratch)};
        ARENA_PUSH(reader->arena, reader->tables, reader->table_count, read);
        arena_clear(&scratch);
    }
    reader->protocol->file_listing = listing.chars;
}

TrialTable table_of_block(const ProtocolReader *reader, const YamlNode *block) {
    for (size_t i = 0; i < reader->table_count; i++)
        if (reader->tables[i].block == block)
            return reader->tables[i].table;
    return (TrialTable){0};
}

YamlNode *with_columns_as_settings(ProtocolReader *reader, const YamlNode *map,
                                   const TrialTable *table, Names settings) {
    YamlNode *copy = ARENA_NEW(reader->arena, YamlNode, 1);
    *copy = (YamlNode){NODE_MAP, map->place, ""};
    for (size_t i = 0; i < map->count; i++)
        ARENA_PUSH(reader->arena, copy->entries, copy->count, map->entries[i]);
    for (size_t i = 0; i < settings.count && table->count > 0; i++) {
        size_t factor = protocol_find_factor(reader->protocol, settings.items[i]);
        if (factor == NOT_FOUND || table->rows[0].of[factor] == NO_LEVEL ||
            node_get(copy, settings.items[i]))
            continue;
        YamlNode *value = ARENA_NEW(reader->arena, YamlNode, 1);
        *value = (YamlNode){NODE_SCALAR, reader->protocol->factors[factor].place,
                            text_format(reader->arena, "$%s", settings.items[i])};
        ARENA_PUSH(reader->arena, copy->entries, copy->count,
                   (YamlEntry){settings.items[i], value->place, value});
    }
    return copy;
}
