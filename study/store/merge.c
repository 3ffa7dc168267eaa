#include "study/store/merge.h"

#include "study/store/copy_places.h"
#include "study/store/csv_views.h"
#include "study/store/merge_participants.h"
#include "study/store/merge_versions.h"
#include "study/store/withdrawal.h"

static void copy_assets(const FileMerge *merge) {
    DependentTable assets = {.name = "assets", .condition = "true"};
    DependentTables tables = {.items = &assets, .count = 1};
    row_copier_copy(row_copier_create(merge->from, merge->into, tables), 0);
}

static void note_unknown_tables(const FileMerge *merge) {
    Names tables = database_run_names(merge->from,
                                      "SELECT DISTINCT name FROM pragma_table_list WHERE type = "
                                      "'table' AND name NOT LIKE 'sqlite%' ORDER BY name",
                                      NO_VALUES, &merge->from->arena);
    for (size_t i = 0; i < tables.count; i++)
        if (!database_has_table(merge->into, tables.items[i]) &&
            !text_equal(tables.items[i], "pictures")) /* format 1's name for `assets` */
            names_add(&merge->summary->notes, merge->arena,
                      text_format(merge->arena,
                                  "The table `%s` of %s is not vistrial's, and was not merged.",
                                  tables.items[i], merge->from->path));
}

static void merge_file(FileMerge merge, const char *path, Techniques techniques) {
    Error why;
    merge.from = database_open(path, DATABASE_READ, &why);
    if (merge.from) {
        database_begin(merge.from);
        copy_assets(&merge);
        if (merge_versions(&merge))
            csv_views_create(merge.into, techniques);
        if (!merge.into->failed)
            merge_participants(&merge);
        copy_places_merge(merge.from, merge.into);
        note_unknown_tables(&merge);
    }
    if (!merge.from || !database_commit(merge.from, &why))
        database_refuse(merge.into, &why);
    database_close(merge.from);
}

static void refuse_shared_slots(Database *into) {
    sqlite3_stmt *row = database_query(
        into,
        "SELECT slot, group_concat(name, ' and ') AS names FROM participants WHERE kind = 'real' "
        "AND status IN ('incomplete', 'complete') GROUP BY slot HAVING count(*) > 1 LIMIT 1",
        NO_VALUES);
    while (database_next(into, row)) {
        Error why;
        error_set(&why, "participants %s have the same slot, %zu", row_text(row, "names"),
                  row_size(row, "slot"));
        error_hint(&why, "exclude one of them, and give each station its own with `run --slots`");
        database_refuse(into, &why);
    }
}

bool merge_files(Database *into, Names paths, Techniques techniques, Arena *arena,
                 MergeSummary *out_summary, Error *error) {
    *out_summary = (MergeSummary){0};
    database_begin(into);
    database_run_script(into, "PRAGMA defer_foreign_keys = ON");
    FileMerge merge = {.into = into,
                       .participant_tables = dependent_tables_of_participant(into),
                       .summary = out_summary,
                       .arena = arena};
    for (size_t i = 0; i < paths.count && !into->failed; i++)
        if (!file_same(paths.items[i], into->path))
            merge_file(merge, paths.items[i], techniques);
    /* These come last, because one file may free an ID or a slot that another has taken. */
    merge_settle_names(into, out_summary, arena);
    refuse_shared_slots(into);
    return out_summary->withdrawn > 0 ? withdrawal_commit(into, error)
                                      : database_commit(into, error);
}
