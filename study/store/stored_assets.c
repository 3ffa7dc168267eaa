#include "study/store/stored_assets.h"

#include <assert.h>
#include <string.h>

static const char *const kind_names[] = {[ASSET_PICTURE] = "picture", [ASSET_RASTER] = "raster"};

Names stored_assets_hashes(const Assets *assets, Arena *arena) {
    Names hashes = {0};
    for (size_t i = 0; i < assets->count; i++) {
        Bytes bytes = assets->items[i].bytes;
        names_add(&hashes, arena,
                  SHA256Data((const uint8_t *)bytes.bytes, bytes.size,
                             ARENA_NEW(arena, char, SHA256_DIGEST_STRING_LENGTH)));
    }
    return hashes;
}

void stored_assets_write(Database *database, TablesOwner owner, int64_t id, const Assets *assets,
                         Names hashes) {
    static const char *const sql[] = {
        [OF_DATASET] = "INSERT INTO dataset_assets (dataset_id, position, name, kind, "
                       "raster_width, sha256) VALUES (?, ?, ?, ?, ?, ?)",
        [OF_STIMULUS] = "INSERT INTO stimulus_assets (stimulus_id, position, name, kind, "
                        "raster_width, sha256) VALUES (?, ?, ?, ?, ?, ?)"};
    assert(hashes.count == assets->count);
    for (size_t i = 0; i < assets->count; i++) {
        const Asset *asset = &assets->items[i];
        assert(asset->kind < COUNT_OF(kind_names));
        database_run(database, "INSERT OR IGNORE INTO assets (sha256, bytes) VALUES (?, ?)",
                     VALUES(TEXT(hashes.items[i]), BLOB(asset->bytes.bytes, asset->bytes.size)));
        database_run(database, sql[owner],
                     VALUES(INTEGER(id), INTEGER(i), TEXT(asset->name),
                            TEXT(kind_names[asset->kind]),
                            asset->kind == ASSET_RASTER ? INTEGER(asset->raster.width) : NO_VALUE,
                            TEXT(hashes.items[i])));
    }
}

static void read_asset(Database *database, sqlite3_stmt *row, Assets *assets, Arena *arena) {
    const char *name = text_copy(arena, row_text(row, "name"));
    const char *kind = row_text(row, "kind");
    size_t width = row_size(row, "raster_width");
    Bytes stored = row_blob(row, "bytes");
    if (!stored.bytes || assets_find(assets, name).name) {
        database_report_damage(database, "a picture or a raster is missing, or listed twice");
        return;
    }
    char *bytes = memcpy(ARENA_NEW(arena, char, stored.size + 1), stored.bytes, stored.size);
    if (text_equal(kind, kind_names[ASSET_PICTURE])) {
        Picture picture;
        Error why;
        if (picture_decode((Bytes){.bytes = bytes, .size = stored.size}, database->path, arena,
                           &picture, &why))
            assets_add_picture(assets, name, &picture, arena);
        else
            database_refuse(database, &why);
        return;
    }
    size_t row_bytes =
        width <= stored.size ? raster_bytes((Raster){.width = width, .height = 1}) : 0;
    if (text_equal(kind, kind_names[ASSET_RASTER]) && row_bytes > 0 && stored.size % row_bytes == 0)
        assets_add_raster(
            assets, name,
            (Raster){.width = width, .height = stored.size / row_bytes, .cells = bytes}, arena);
    else
        database_report_damage(database, "an asset is neither a picture nor a whole raster");
}

Assets stored_assets_read(Database *database, TablesOwner owner, int64_t id, Arena *arena) {
    static const char *const sql[] = {
        [OF_DATASET] = "SELECT name, kind, raster_width, bytes FROM dataset_assets "
                       "LEFT JOIN assets USING (sha256) WHERE dataset_id = ? ORDER BY position",
        [OF_STIMULUS] = "SELECT name, kind, raster_width, bytes FROM stimulus_assets "
                        "LEFT JOIN assets USING (sha256) WHERE stimulus_id = ? ORDER BY position"};
    Assets assets = {0};
    sqlite3_stmt *row = database_query(database, sql[owner], VALUES(INTEGER(id)));
    while (database_next(database, row))
        read_asset(database, row, &assets, arena);
    return assets;
}
