/* The settings that may stand wherever a protocol names a table. A source lists them among its own,
 * and makes a TableDesc from them:
 *
 *     static const SettingSpec specs[] = {{.name = "file", .type = SETTING_PATH},
 *                                         TABLE_SETTINGS(""), {0}};
 *
 *     TableDesc desc = table_settings_desc(settings, "file", scratch);
 *     desc.notes = (TableNotes){&dataset->notes, arena};
 *
 * A source that names several tables declares them again with a prefix for each of the others. */
#pragma once

#include "data/tables/table_desc.h"
#include "technique/settings.h"

// clang-format off
#define TABLE_LINE_SETTING(key) \
    {.name = (key), .type = SETTING_WHOLE, .fallback = "0", .limits = {0, 1e9}}
#define TABLE_SETTINGS(prefix) \
    {.name = prefix "sheet", .type = SETTING_WORD}, \
    {.name = prefix "where", .type = SETTING_ROW_FILTER}, \
    {.name = prefix "encoding", .type = SETTING_WORD}, \
    {.name = prefix "separator", .type = SETTING_CHOICE, .fallback = "auto", \
     .choices = "auto comma semicolon tab bar none"}, \
    {.name = prefix "decimal", .type = SETTING_CHOICE, .fallback = "auto", \
     .choices = "auto point comma"}, \
    {.name = prefix "missing_values", .type = SETTING_LIST}, \
    TABLE_LINE_SETTING(prefix "header_line"), \
    TABLE_LINE_SETTING(prefix "first_line"), \
    TABLE_LINE_SETTING(prefix "last_line")
// clang-format on

/* For the file that the setting `file_key` names. The path is NULL if it names none. */
TableDesc table_settings_desc(const Settings *settings, const char *file_key, Arena *arena);

/* For another table of the same source, whose settings have a prefix. Where they are not given, it
 * has the first table's `encoding`, `separator`, `decimal` and `missing_values`. If it is the same
 * sheet of the same file, it has all of the first table's. */
TableDesc table_settings_other_desc(const Settings *settings, const TableDesc *first,
                                    const char *file_key, const char *prefix, Arena *arena);

/* The value of `separator` that stands for a delimiter. */
const char *table_separator_name(char delimiter);

/* Fails if the settings have a `where`, and the notes of what was loaded show that no table was
 * filtered. It would otherwise be ignored beside generated data, or beside a map's own attribute.
 */
bool table_settings_check_filtered(const Settings *settings, Names notes, Error *error);
