/* Notes the hash of every file that a condition shows, so that replacing a picture counts as a
 * change to the protocol. */
#include "base/file.h"
#include "study/protocol/reader.h"

#include <sha2.h>
#include <string.h>

enum { MAX_FILE_BYTES = 256 << 20 };

typedef struct {
    Reader *reader;
    Names seen;
    Text lines;
} Listing;

/* A file is named without its folder, which differs between stations. One that is not there is at a
 * level that no trial has, or the trial would have been refused. */
static void note_file(Listing *listing, const char *path, Place place) {
    if (names_find(listing->seen, path) != NOT_FOUND || !file_check_readable(path, &(Error){0}))
        return;
    names_add(&listing->seen, listing->reader->arena, path);
    Arena scratch = {0};
    Bytes file;
    Error error;
    char sha256[SHA256_DIGEST_STRING_LENGTH];
    if (file_read(path, MAX_FILE_BYTES, &scratch, &file, &error))
        text_add(&listing->lines, "%s has the hash %s\n",
                 strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
                 SHA256Data((const uint8_t *)file.bytes, file.size, sha256));
    else
        problems_add(listing->reader->problems, place, &error);
    arena_clear(&scratch);
}

static void note_setting(void *context, const SettingSpec *spec, const Varying *varying) {
    Listing *listing = context;
    if (!setting_is_path(spec) || !varying->value.text)
        return;
    for (char *rest = text_copy(listing->reader->arena, varying->value.text); rest && *rest;)
        note_file(listing, text_split(&rest, "\n"), varying->place);
}

void note_files_shown(Reader *reader) {
    Protocol *protocol = reader->protocol;
    Listing listing = {.reader = reader, .lines = text_start(reader->arena)};
    text_add(&listing.lines, "%s", protocol->tables);
    for (size_t i = 0; i < protocol->factors[protocol->condition_factor].levels.count; i++)
        varying_visit_all(&protocol->conditions[i].settings, note_setting, &listing);
    protocol->tables = listing.lines.chars;
}
