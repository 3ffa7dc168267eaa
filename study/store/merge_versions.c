#include "study/store/merge_versions.h"

#include "study/store/stored_dataset.h"
#include "study/store/version_history.h"

#include <assert.h>

/* The ids only ever rise, so going from the last to the first never gives two rows one id. */
static void renumber_versions(Database *into, MergedHistory history) {
    Arena *arena = &into->arena;
    Names updates = database_run_names(
        into,
        "SELECT format('UPDATE \"%w\" SET \"%w\" = ?1 WHERE \"%w\" = ?2', t.name, k.\"from\", "
        "k.\"from\") FROM sqlite_master t, pragma_foreign_key_list(t.name) k "
        "WHERE t.type = 'table' AND k.\"table\" = 'protocols'",
        NO_VALUES, arena);
    names_add(&updates, arena, "UPDATE protocols SET id = ?1 WHERE id = ?2");
    for (size_t id = history.count; id > 0; id--) {
        const StoredVersion *version = history.items[id - 1].in_into;
        for (size_t i = 0; version && version->id != (int64_t)id && i < updates.count; i++)
            database_run(into, updates.items[i], VALUES(INTEGER(id), INTEGER(version->id)));
    }
}

/* The id in `into` of a dataset with this name and these contents, or 0. */
static int64_t find_same_dataset(const FileMerge *merge, DatasetIdentity wanted) {
    int64_t found = 0;
    sqlite3_stmt *row =
        database_query(merge->into, "SELECT id FROM datasets WHERE name = ? ORDER BY id",
                       VALUES(TEXT(wanted.name)));
    while (database_next(merge->into, row)) {
        int64_t id = row_integer(row, "id");
        if (!found &&
            text_equal(wanted.contents,
                       stored_dataset_identity(merge->into, id, &merge->from->arena).contents))
            found = id;
    }
    return found;
}

static void merge_datasets(FileMerge *merge, DependentTables dataset_tables) {
    Database *from = merge->from;
    RowCopier *copier = row_copier_create(from, merge->into, dataset_tables);
    row_copier_translate(copier, "protocols", &merge->version_ids);
    sqlite3_stmt *row =
        database_query(from, "SELECT id, protocol_id FROM datasets ORDER BY id", NO_VALUES);
    while (database_next(from, row)) {
        int64_t id = row_integer(row, "id");
        int64_t into_id = find_same_dataset(merge, stored_dataset_identity(from, id, &from->arena));
        if (into_id == 0) {
            into_id = 1 + database_run(merge->into, "SELECT max(id) FROM datasets", NO_VALUES);
            row_copier_copy_with_new_ids(copier, id, into_id);
        }
        int64_t first_version = id_map_find(&merge->version_ids, row_integer(row, "protocol_id"));
        database_run(
            merge->into,
            "UPDATE OR IGNORE datasets SET protocol_id = ?1 WHERE id = ?2 AND protocol_id > ?1",
            VALUES(INTEGER(first_version), INTEGER(into_id)));
        id_map_add(&merge->dataset_ids, id, into_id, &from->arena);
    }
}

/* A late station stored the version later, and without the reason for it. */
static void complete_shared_version(const FileMerge *merge, const StoredVersion *version,
                                    size_t into_id) {
    database_run(merge->into,
                 "UPDATE protocols SET reason = ?1 WHERE id = ?2 AND id > 1 AND reason IS NULL "
                 "AND ?1 IS NOT NULL",
                 VALUES(TEXT(version->reason), INTEGER(into_id)));
    database_run(merge->into,
                 "UPDATE protocols SET stored_utc_ns = ?1 WHERE id = ?2 AND stored_utc_ns > ?1",
                 VALUES(INTEGER(version->stored_utc_ns), INTEGER(into_id)));
}

/* These tables hold every name that any version has had, as the latest that had it defined it. */
static void merge_design(const FileMerge *merge, bool from_is_later) {
    static const struct {
        const char *name, *columns, *order, *on_conflict;
    } tables[] = {
        {"factors", "name, ordering", "position", "ordering = excluded.ordering"},
        {"levels", "factor, level, label, position", "rowid",
         "label = excluded.label, position = excluded.position"},
        {"questions", "name, kind, text, options, labels", "rowid",
         "(kind, text, options, labels) = (excluded.kind, excluded.text, excluded.options, "
         "excluded.labels)"},
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        row_copier_copy_query(merge->from,
                              text_format(&merge->from->arena, "SELECT %s FROM %s ORDER BY %s",
                                          tables[i].columns, tables[i].name, tables[i].order),
                              merge->into,
                              text_format(&merge->from->arena, "INSERT INTO %s (%s)",
                                          tables[i].name, tables[i].columns),
                              from_is_later
                                  ? text_format(&merge->from->arena, "ON CONFLICT DO UPDATE SET %s",
                                                tables[i].on_conflict)
                                  : "ON CONFLICT DO NOTHING");
}

bool merge_versions(FileMerge *merge) {
    Database *from = merge->from;
    Database *into = merge->into;
    MergedHistory history;
    Error why;
    if (!version_history_merge(from, into, &from->arena, &history, &why)) {
        database_refuse(into, &why);
        return false;
    }
    renumber_versions(into, history);
    for (size_t i = 0; i < history.count; i++)
        if (history.items[i].in_from)
            id_map_add(&merge->version_ids, history.items[i].in_from->id, (int64_t)i + 1,
                       &from->arena);

    /* Sessions and stimuli refer to versions and datasets too, but go with their participants. The
     * table that joins versions to datasets goes with the versions. */
    DependentTable joining = {.name = "protocol_datasets"};
    DependentTables dataset_tables = dependent_tables_find(into, "datasets", "id = ?1");
    dependent_tables_remove(&dataset_tables, merge->participant_tables);
    dependent_tables_remove(&dataset_tables, (DependentTables){.items = &joining, .count = 1});
    DependentTables version_tables = dependent_tables_find(into, "protocols", "id = ?1");
    dependent_tables_remove(&version_tables, merge->participant_tables);
    dependent_tables_remove(&version_tables, dataset_tables);
    merge_datasets(merge, dataset_tables);

    RowCopier *copier = row_copier_create(from, into, version_tables);
    row_copier_translate(copier, "datasets", &merge->dataset_ids);
    bool added = false;
    for (size_t i = 0; i < history.count; i++) {
        MergedVersion version = history.items[i];
        assert(version.in_from || version.in_into);
        if (!version.in_into)
            row_copier_copy_with_new_ids(copier, version.in_from->id, (int64_t)i + 1);
        else if (version.in_from)
            complete_shared_version(merge, version.in_from, i + 1);
        added = added || !version.in_into;
    }
    if (added)
        merge_design(merge, !history.items[history.count - 1].in_into);
    return added;
}
