#include "study/protocol/read/trial_table_checks.h"

#include "base/unicode.h"

#include <string.h>

static const Task *task_of_block(const ProtocolReader *reader, const YamlNode *block) {
    const YamlNode *kind = node_get(node_get(block, "task"), "kind");
    size_t index = kind ? names_find(reader->catalogue->task_names, kind->text) : NOT_FOUND;
    return index == NOT_FOUND ? NULL : reader->catalogue->tasks[index];
}

TrialTableContext trial_table_context(ProtocolReader *reader, const YamlNode *root,
                                      const YamlNode *block, const TextTable *table) {
    return (TrialTableContext){.reader = reader,
                               .root = root,
                               .block = block,
                               .table = table,
                               .task = task_of_block(reader, block)};
}

Names trial_table_known_columns(const ProtocolReader *reader, const YamlNode *block) {
    const Task *task = task_of_block(reader, block);
    const Protocol *protocol = reader->protocol;
    Names names = schema_setting_names(&trial_schema, reader->arena);
    for (size_t i = 0; task && schema_setting(&task->schema, i); i++)
        names_add(&names, reader->arena, schema_setting(&task->schema, i)->name);
    names_add(&names, reader->arena, "practice");
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (!protocol->factors[i].from_table)
            names_add(&names, reader->arena, protocol->factors[i].name);
    return names;
}

static const SettingSpec *find_setting(const Schema *schema, const char *name) {
    const SettingSpec *spec = NULL;
    for (size_t i = 0; (spec = schema_setting(schema, i)) != NULL; i++)
        if (text_equal_any_case(spec->name, name))
            break;
    return spec;
}

static const SettingSpec *task_setting(const TrialTableContext *context, const char *name) {
    const SettingSpec *spec = context->task ? find_setting(&context->task->schema, name) : NULL;
    return spec ? spec : find_setting(&trial_schema, name);
}

static bool has_column(const TextTable *table, const char *name) {
    for (size_t i = 0; i < table->columns.count; i++)
        if (text_equal_any_case(table->columns.items[i], name))
            return true;
    return false;
}

static bool is_reference(const YamlNode *node, const char *column) {
    return node->text[0] == '$' && text_equal_any_case(node->text + 1, column);
}

static bool takes_number(const TrialTableContext *context, const char *key) {
    const Catalogue *catalogue = context->reader->catalogue;
    const SettingSpec *spec = task_setting(context, key);
    for (size_t i = 0; !spec && i < catalogue->vis_names.count; i++)
        spec = find_setting(&catalogue->views[i]->schema, key);
    /* A true answer is a number, unless it may be one of the options. */
    if (text_equal_any_case(key, "truth"))
        return !has_column(context->table, "options") &&
               !node_get(node_get(context->block, "task"), "options");
    return spec && (spec->type == SETTING_NUMBER || spec->type == SETTING_WHOLE);
}

/* Whether a setting under this node is `$column`, and takes a number. */
static bool is_followed_as_number(const TrialTableContext *context, const YamlNode *node,
                                  const char *column) {
    for (size_t i = 0; i < node->count; i++) {
        const YamlEntry *entry = &node->entries[i];
        if ((entry->key && is_reference(entry->value, column) &&
             takes_number(context, entry->key)) ||
            is_followed_as_number(context, entry->value, column))
            return true;
    }
    return false;
}

bool trial_column_holds_numbers(const TrialTableContext *context, const char *name) {
    return (task_setting(context, name) && takes_number(context, name)) ||
           is_followed_as_number(context, context->root, name);
}

/* Whether the column's name is in any value under this node, as after `by`, in a formula, or in
 * `$name`. */
static bool is_mentioned(const YamlNode *node, const char *column, Arena *scratch) {
    const char *text = *node->text ? unicode_caseless(node->text, scratch) : "";
    const char *found = strstr(text, column);
    if (found && (text_equal(text, column) || strchr(text, '~') ||
                  (found > text && strchr("${", found[-1]))))
        return true;
    for (size_t i = 0; i < node->count; i++)
        if (is_mentioned(node->entries[i].value, column, scratch))
            return true;
    return false;
}

static void check_header(const TrialTableContext *context, size_t column, Names unset,
                         Arena *scratch) {
    const TextTable *table = context->table;
    const char *typed = table->columns.items[column];
    const char *name = unicode_caseless(typed, scratch);
    Place place = {.file = table->path, .line = table->header_line, .column = column + 1};
    const YamlNode *given = node_get(node_get(context->block, "task"), name);
    if (given && !is_mentioned(given, name, scratch))
        report_warning(context->reader, place,
                       "The column `%s` does not set the task, because the protocol gives `%s` on "
                       "line %zu.",
                       typed, name, given->place.line);
    bool is_used = given || task_setting(context, name) || text_equal(name, "practice") ||
                   protocol_find_factor(context->reader->protocol, name) != NOT_FOUND;
    const char *nearest = is_used ? NULL : names_nearest(unset, name);
    if (nearest && !is_mentioned(context->root, name, scratch))
        report_warning(
            context->reader, place,
            "The column `%s` sets nothing, and is only copied to the export. Did you mean "
            "`%s`?",
            typed, nearest);
}

void check_trial_headers(const TrialTableContext *context) {
    Arena scratch = {0};
    Names known = trial_table_known_columns(context->reader, context->block);
    Names unset = {0};
    for (size_t i = 0; i < known.count; i++)
        if (!has_column(context->table, known.items[i]) &&
            !node_get(node_get(context->block, "task"), known.items[i]))
            names_add(&unset, &scratch, known.items[i]);
    for (size_t column = 0; column < context->table->columns.count && column < MAX_FACTORS;
         column++)
        if (*context->table->columns.items[column])
            check_header(context, column, unset, &scratch);
    arena_clear(&scratch);
}

typedef struct {
    Names lacking;       /* of the columns that most rows fill */
    bool lacks_data;     /* one of those is not a setting that has a default */
    size_t filled_count; /* of all columns */
    size_t last_filled;
} RowGaps;

static RowGaps find_gaps(const TrialTableContext *context, const bool *is_usual, size_t row,
                         Arena *scratch) {
    const TextTable *table = context->table;
    RowGaps gaps = {0};
    for (size_t column = 0; column < table->columns.count; column++) {
        const char *name = table->columns.items[column];
        if (*table_cell(table, row, column)) {
            gaps.filled_count++;
            gaps.last_filled = column;
        } else if (is_usual[column]) {
            names_add(&gaps.lacking, scratch, name);
            bool has_default =
                text_equal_any_case(name, "practice") ||
                (task_setting(context, name) && !text_equal_any_case(name, "prompt"));
            gaps.lacks_data = gaps.lacks_data || !has_default;
        }
    }
    return gaps;
}

/* A question with no true answer rightly leaves settings empty. A note has one cell, which does not
 * end as a question or as the cell above it does. */
static bool seems_to_be_a_trial(const TextTable *table, size_t row, RowGaps gaps) {
    if (gaps.lacks_data || gaps.filled_count > 1)
        return !gaps.lacks_data;
    const char *cell = table_cell(table, row, gaps.last_filled);
    const char *above = row > 0 ? table_cell(table, row - 1, gaps.last_filled) : "";
    const char *ending = strrchr(above, '.');
    return text_ends_with(cell, "?") || text_ends_with(cell, "？") || text_ends_with(cell, "؟") ||
           (ending && text_ends_with(cell, ending));
}

void check_half_empty_rows(const TrialTableContext *context, bool keep) {
    const TextTable *table = context->table;
    Arena scratch = {0};
    bool *is_usual = ARENA_NEW(&scratch, bool, table->columns.count);
    size_t usual_count = 0;
    for (size_t column = 0; column < table->columns.count; column++) {
        size_t filled = 0;
        for (size_t row = 0; row < table->row_count; row++)
            filled += *table_cell(table, row, column) != '\0';
        is_usual[column] = *table->columns.items[column] && 2 * filled > table->row_count;
        usual_count += is_usual[column];
    }
    Names kept = {0};
    for (size_t row = 0; usual_count > 1 && row < table->row_count; row++) {
        RowGaps gaps = find_gaps(context, is_usual, row, &scratch);
        if (2 * gaps.lacking.count < usual_count)
            continue;
        if (keep || seems_to_be_a_trial(table, row, gaps))
            names_add(&kept, &scratch, text_format(&scratch, "%zu", table_line(table, row)));
        else
            report_problem(
                context->reader, (Place){.file = table->path, .line = table_line(table, row)},
                "complete the row, or delete it if it is a note. If it is a whole trial, "
                "add `half_empty: keep` to `trials`",
                "this row is half empty: it has no %s", names_join(gaps.lacking, &scratch));
    }
    if (kept.count > 0)
        table_note(
            table->notes, table->path,
            "Half-empty rows are run as trials, with the default for each empty cell: line%s %s.",
            text_plural(kept.count), names_join(kept, &scratch));
    arena_clear(&scratch);
}
