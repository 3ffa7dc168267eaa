#include "study/protocol/read/file_hashes.h"

#include "base/file.h"

#include <sha2.h>
#include <string.h>

enum { MAX_FILE_BYTES = 256 << 20 };

typedef struct {
    ProtocolReader *reader;
    Names seen;
    Text lines;
} HashList;

/* A file is named without its folder, which differs between stations. One that is not there is at a
 * level that no trial has, or the trial would have been refused. */
static void hash_file(HashList *list, const char *path, Place place) {
    if (names_find(list->seen, path) != NOT_FOUND || !file_check_readable(path, &(Error){0}))
        return;
    names_add(&list->seen, list->reader->arena, path);
    Arena scratch = {0};
    Bytes file;
    Error error;
    char sha256[SHA256_DIGEST_STRING_LENGTH];
    if (file_read(path, MAX_FILE_BYTES, &scratch, &file, &error))
        text_add(&list->lines, "%s has the hash %s\n", path_file_name(path),
                 SHA256Data((const uint8_t *)file.bytes, file.size, sha256));
    else
        problems_add(list->reader->problems, place, &error);
    arena_clear(&scratch);
}

static void hash_files_of_setting(void *context, const SettingSpec *spec, const Varying *varying) {
    HashList *list = context;
    if (!setting_is_path(spec) || !varying->value.text)
        return;
    for (char *rest = text_copy(list->reader->arena, varying->value.text); rest && *rest;)
        hash_file(list, text_split(&rest, "\n"), varying->place);
}

void hash_shown_files(ProtocolReader *reader) {
    Protocol *protocol = reader->protocol;
    HashList list = {.reader = reader, .lines = text_start(reader->arena)};
    text_add(&list.lines, "%s", protocol->file_listing);
    for (size_t i = 0; i < protocol->factors[protocol->condition_factor].levels.count; i++)
        varying_visit_all(&protocol->conditions[i].settings, hash_files_of_setting, &list);
    protocol->file_listing = list.lines.chars;
}
