/* A checksum would stop nearly every mutation of a zip file, so the input is the workbook's parts,
 * which are zipped here. A line "=NAME" starts each part. */
#include "fuzz/targets.h"

#include "base/utf8.h"
#include "data/tables/table_file.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static void put_bytes(Text *zip, const char *bytes, size_t size) {
    zip->chars = arena_reserve(zip->arena, zip->chars, zip->length + size + 1, 1);
    memcpy(zip->chars + zip->length, bytes, size);
    zip->length += size;
    zip->chars[zip->length] = '\0';
}

static void put_number(Text *zip, size_t number, size_t size) {
    for (size_t i = 0; i < size; i++, number >>= 8)
        put_bytes(zip, &(char){(char)(number & 0xFF)}, 1);
}

/* The fields that a member's own header shares with its entry in the directory. */
static void put_description(Text *zip, const char *name, const char *part) {
    enum { VERSION_TO_DATE_BYTES = 10 };
    size_t size = strlen(part);
    put_number(zip, 0, VERSION_TO_DATE_BYTES);
    put_number(zip, crc32(0, (const Bytef *)part, (uInt)size), 4);
    put_number(zip, size, 4);
    put_number(zip, size, 4);
    put_number(zip, strlen(name), 2);
    put_number(zip, 0, 2);
}

static Bytes zip_parts(char *rest, Arena *arena) {
    Text zip = text_start(arena);
    Text directory = text_start(arena);
    size_t count = 0;
    for (; rest && *rest == '='; count++) {
        const char *name = text_split(&rest, "\n") + 1;
        const char *part = rest ? rest : "";
        rest = rest ? strstr(rest, "\n=") : NULL;
        if (rest)
            *rest++ = '\0';
        put_bytes(&directory, "PK\1\2\0\0", 6);
        put_description(&directory, name, part);
        put_number(&directory, 0, 10); /* no comment, the first disk, and no attributes */
        put_number(&directory, zip.length, 4);
        put_bytes(&directory, name, strlen(name));
        put_bytes(&zip, "PK\3\4", 4);
        put_description(&zip, name, part);
        put_bytes(&zip, name, strlen(name));
        put_bytes(&zip, part, strlen(part));
    }
    size_t directory_offset = zip.length;
    put_bytes(&zip, directory.chars, directory.length);
    put_bytes(&zip, "PK\5\6\0\0\0\0", 8);
    put_number(&zip, count, 2);
    put_number(&zip, count, 2);
    put_number(&zip, directory.length, 4);
    put_number(&zip, directory_offset, 4);
    put_number(&zip, 0, 2);
    return (Bytes){.bytes = zip.chars, .size = zip.length};
}

bool fuzz_workbook(Bytes bytes) {
    Arena arena = {0};
    TableDesc desc = {.path = "t.xlsx", .bytes = zip_parts(text_copy(&arena, bytes.bytes), &arena)};
    TableFile file;
    Error error;
    bool accepted = table_file_load(&desc, &arena, &file, &error);
    if (accepted && (strlen(file.text) != file.length || !utf8_is_valid(file.text)))
        abort();
    arena_clear(&arena);
    return accepted;
}
