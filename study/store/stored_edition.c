#include "study/store/stored_edition.h"

#include "base/resource.h"
#include "data/encoding.h"
#include "study/store/stored_dataset.h"

#include <assert.h>
#include <string.h>

typedef struct {
    Database *database; /* NULL once the protocol is loaded */
    Arena *arena;
    Names notes;
} EditionLoader;

static void use_stored_dataset(void *context, const char *name, bool reads_files,
                               Dataset *dataset) {
    EditionLoader *loader = context;
    Database *database = loader->database;
    assert(database);
    int64_t id = stored_dataset_find(database, name);
    if (id == 0 || stored_dataset_matches(database, name, dataset) ||
        (reads_files && !stored_dataset_is_of_same_files(database, name, dataset)))
        return;
    Dataset stored = stored_dataset_read(database, id, loader->arena);
    if (database->failed || !text_equal(stored.kind, dataset->kind))
        return;
    *dataset = stored;
    names_add(&loader->notes, loader->arena,
              text_format(loader->arena,
                          "This vistrial has another edition of the dataset `%s`. The study goes "
                          "on with the edition in %s.",
                          name, database->path));
}

/* A file of that name takes precedence, as in protocol_load. */
static Bytes find_bundled_protocol(const char *name, Arena *arena) {
    return file_check_readable(name, &(Error){0})
               ? (Bytes){0}
               : resource_find(text_format(arena, "protocols/%s.yaml", name));
}

/* Whether the bundled protocol, or else the file, has this text. */
static bool has_text(const char *path, Bytes bundled, const char *text) {
    Arena scratch = {0};
    Error ignored;
    Bytes bytes = bundled;
    DecodedText decoded;
    size_t size_in_any_encoding = 4 * (strlen(text) + 1);
    bool same =
        (bytes.bytes || file_read(path, size_in_any_encoding, &scratch, &bytes, &ignored)) &&
        encoding_decode(bytes, NULL, path, &scratch, &decoded, &ignored) &&
        text_equal(decoded.text, text);
    arena_clear(&scratch);
    return same;
}

const Protocol *stored_edition_load(Database *database, const char *path_or_name,
                                    const Catalogue *catalogue, Arena *arena, Problems *problems,
                                    Names *out_notes) {
    const char *stored_text = NULL;
    bool same_name = false;
    sqlite3_stmt *row = database_query(
        database, "SELECT text, file FROM protocols ORDER BY id DESC LIMIT 1", NO_VALUES);
    while (database_next(database, row)) {
        stored_text = text_copy(arena, row_text(row, "text"));
        same_name = text_equal(row_text(row, "file"), path_or_name);
    }
    *out_notes = (Names){0};
    Bytes bundled = find_bundled_protocol(path_or_name, arena);
    bool same_text = stored_text && has_text(path_or_name, bundled, stored_text);
    if (!same_text && !(same_name && bundled.bytes))
        return protocol_load(path_or_name, catalogue, arena, problems);

    EditionLoader *loader = ARENA_NEW(arena, EditionLoader, 1);
    *loader = (EditionLoader){.database = database, .arena = arena};
    if (!same_text)
        names_add(&loader->notes, arena,
                  text_format(arena,
                              "This vistrial has another edition of the protocol `%s`. The study "
                              "goes on with the edition in %s.",
                              path_or_name, database->path));
    Catalogue with_stored_data = *catalogue;
    with_stored_data.choose_edition = use_stored_dataset;
    with_stored_data.study = loader;
    const Protocol *protocol =
        protocol_parse(stored_text, path_or_name, &with_stored_data, arena, problems);
    loader->database = NULL;
    *out_notes = loader->notes;
    return protocol;
}
