#include "data/archive.h"

#include "data/encoding.h"

#include <assert.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unzip.h>
#include <zlib.h>

enum { CHUNK_BYTES = 1 << 16, MAX_NAME_BYTES = 1 << 16, MAX_MEMBERS = 10000, ENCRYPTED_FLAG = 1 };

typedef struct {
    const char *name;
    unz64_file_pos position;
    bool encrypted;
} ZipEntry;

typedef struct ArchiveReader {
    Bytes bytes;
    size_t offset; /* where minizip reads next */
    unzFile zip;
    ZipEntry *entries; /* in the order of the members */
} ArchiveReader;

ArchiveKind archive_kind(Bytes bytes) {
    if (bytes.size >= 4 && (!memcmp(bytes.bytes, "PK\3\4", 4) || !memcmp(bytes.bytes, "PK\5\6", 4)))
        return ARCHIVE_ZIP;
    return bytes.size >= 3 && !memcmp(bytes.bytes, "\x1F\x8B\x08", 3) ? ARCHIVE_GZIP
                                                                      : NOT_AN_ARCHIVE;
}

static voidpf open_bytes(voidpf reader, const void *name, int mode) {
    (void)name, (void)mode;
    return reader;
}

static uLong read_bytes(voidpf context, voidpf stream, void *buffer, uLong size) {
    (void)stream;
    ArchiveReader *reader = context;
    size_t left = reader->bytes.size - reader->offset;
    size_t count = size < left ? size : left;
    memcpy(buffer, reader->bytes.bytes + reader->offset, count);
    reader->offset += count;
    return (uLong)count;
}

static ZPOS64_T tell_offset(voidpf context, voidpf stream) {
    (void)stream;
    return ((const ArchiveReader *)context)->offset;
}

static long seek_offset(voidpf context, voidpf stream, ZPOS64_T offset, int origin) {
    (void)stream;
    ArchiveReader *reader = context;
    size_t from = origin == ZLIB_FILEFUNC_SEEK_CUR ? reader->offset : 0;
    from = origin == ZLIB_FILEFUNC_SEEK_END ? reader->bytes.size : from;
    if (offset > reader->bytes.size - from)
        return -1;
    reader->offset = from + (size_t)offset;
    return 0;
}

static int succeed(voidpf context, voidpf stream) {
    (void)context, (void)stream;
    return 0;
}

static bool refuse_damage(const Archive *archive, Error *error) {
    error_in(error, archive->path, "this %s file is damaged or incomplete",
             archive->kind == ARCHIVE_ZIP ? "zip" : "gzip");
    return error_hint(error, "download or save it again");
}

/* Older zip files do not say how their names are encoded. */
static char *readable_name(const char *stored, Arena *arena) {
    Bytes bytes = {.bytes = stored, .size = strlen(stored)};
    char *name = NULL;
    encoding_convert(bytes, encoding_detect(bytes, "CP850", arena).name, arena, &name);
    for (char *c = name; *c; c++)
        *c = (char)(*c == '\\' ? '/' : *c);
    return name;
}

static bool is_listed(const char *name) {
    const char *file = path_file_name(name);
    return *file && *file != '.' && !strstr(name, "__MACOSX/");
}

static int compare_entries(const void *a, const void *b) {
    return strcmp(((const ZipEntry *)a)->name, ((const ZipEntry *)b)->name);
}

static bool list_zip(Archive *archive, Arena *arena, Error *error) {
    ArchiveReader *reader = archive->reader;
    char *stored = ARENA_NEW(arena, char, MAX_NAME_BYTES + 1);
    size_t count = 0;
    int status = unzGoToFirstFile(reader->zip);
    for (size_t seen = 0; status == UNZ_OK; status = unzGoToNextFile(reader->zip)) {
        if (++seen > MAX_MEMBERS) {
            error_in(error, archive->path, "this zip file holds more than %d files", MAX_MEMBERS);
            return error_hint(error, "unpack the one that you need");
        }
        unz_file_info64 info;
        ZipEntry entry = {0};
        if (unzGetCurrentFileInfo64(reader->zip, &info, stored, MAX_NAME_BYTES, NULL, 0, NULL, 0) ||
            unzGetFilePos64(reader->zip, &entry.position))
            return refuse_damage(archive, error);
        entry.name = readable_name(stored, arena);
        entry.encrypted = info.flag & ENCRYPTED_FLAG;
        if (is_listed(entry.name))
            ARENA_PUSH(arena, reader->entries, count, entry);
    }
    if (status != UNZ_END_OF_LIST_OF_FILE)
        return refuse_damage(archive, error);
    if (count > 0)
        qsort(reader->entries, count, sizeof *reader->entries, compare_entries);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare_entries(&reader->entries[i - 1], &reader->entries[i]) == 0)
            return error_in(error, archive->path, "this zip file holds two files called %s",
                            reader->entries[i].name);
        names_add(&archive->members, arena, reader->entries[i].name);
    }
    return true;
}

bool archive_open(Bytes bytes, const char *path, Arena *arena, Archive *out_archive, Error *error) {
    ArchiveReader *reader = ARENA_NEW(arena, ArchiveReader, 1);
    reader->bytes = bytes;
    *out_archive = (Archive){.path = path,
                             .kind = archive_kind(bytes),
                             .max_unpacked_bytes = ARCHIVE_MAX_UNPACKED_BYTES,
                             .reader = reader};
    assert(out_archive->kind != NOT_AN_ARCHIVE);
    if (out_archive->kind == ARCHIVE_GZIP) {
        char *name = text_copy(arena, path_file_name(path));
        if (text_ends_with(name, ".gz"))
            name[strlen(name) - strlen(".gz")] = '\0';
        names_add(&out_archive->members, arena, name);
        return true;
    }
    zlib_filefunc64_def functions = {.zopen64_file = open_bytes,
                                     .zread_file = read_bytes,
                                     .ztell64_file = tell_offset,
                                     .zseek64_file = seek_offset,
                                     .zclose_file = succeed,
                                     .zerror_file = succeed,
                                     .opaque = reader};
    reader->zip = unzOpen2_64(path, &functions);
    if (!reader->zip)
        return refuse_damage(out_archive, error);
    if (bytes.bytes[2] == '\5' /* it is empty */ || list_zip(out_archive, arena, error))
        return true;
    archive_close(out_archive);
    return false;
}

void archive_close(Archive *archive) {
    if (archive->reader->zip)
        unzClose(archive->reader->zip);
    archive->reader->zip = NULL;
}

typedef struct {
    Arena *arena;
    char *bytes;
    size_t size;
} Unpacked;

static char *room_for_chunk(Unpacked *unpacked) {
    unpacked->bytes =
        arena_reserve(unpacked->arena, unpacked->bytes, unpacked->size + CHUNK_BYTES + 1, 1);
    return unpacked->bytes + unpacked->size;
}

static bool count_chunk(Archive *archive, Unpacked *unpacked, size_t size, Error *error) {
    unpacked->size += size;
    archive->unpacked_bytes += size;
    if (archive->unpacked_bytes <= archive->max_unpacked_bytes)
        return true;
    error_in(error, archive->path,
             "unpacked, this is more than %zu MB, which is the limit for archives and workbooks",
             archive->max_unpacked_bytes >> 20);
    return error_hint(error, "unpack it yourself, or save the sheet as CSV");
}

/* A gzip file may be several streams, one after another. */
static bool unpack_gzip(Archive *archive, Unpacked *unpacked, Error *error) {
    enum { GZIP_WINDOW = 16 + MAX_WBITS };
    Bytes packed = archive->reader->bytes;
    z_stream stream = {.next_in = (Bytef *)packed.bytes, .avail_in = (uInt)packed.size};
    if (packed.size > UINT_MAX || inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        return refuse_damage(archive, error);
    int status = Z_OK;
    bool fits = true;
    while (status == Z_OK && fits) {
        stream.next_out = (Bytef *)room_for_chunk(unpacked);
        stream.avail_out = CHUNK_BYTES;
        status = inflate(&stream, Z_NO_FLUSH);
        fits = count_chunk(archive, unpacked, CHUNK_BYTES - stream.avail_out, error);
        if (status == Z_STREAM_END && stream.avail_in > 0 && *stream.next_in)
            status = inflateReset(&stream);
    }
    inflateEnd(&stream);
    return fits && (status == Z_STREAM_END || refuse_damage(archive, error));
}

static bool unpack_zip(Archive *archive, const ZipEntry *entry, Unpacked *unpacked, Error *error) {
    unzFile zip = archive->reader->zip;
    if (entry->encrypted) {
        error_in(error, archive->path, "%s in this zip file needs a password", entry->name);
        return error_hint(error, "unpack it yourself");
    }
    unz_file_info64 info;
    if (unzGoToFilePos64(zip, &entry->position) ||
        unzGetCurrentFileInfo64(zip, &info, NULL, 0, NULL, 0, NULL, 0))
        return refuse_damage(archive, error);
    if (info.compression_method != 0 && info.compression_method != Z_DEFLATED) {
        error_in(error, archive->path, "%s is packed by a method other than Deflate", entry->name);
        return error_hint(error, "unpack it yourself");
    }
    if (unzOpenCurrentFile(zip))
        return refuse_damage(archive, error);
    int size = 1;
    bool fits = true;
    while (size > 0 && fits) {
        size = unzReadCurrentFile(zip, room_for_chunk(unpacked), CHUNK_BYTES);
        fits = size < 0 || count_chunk(archive, unpacked, (size_t)size, error);
    }
    /* Closing compares the checksum, but only if the declared size has been read. */
    bool whole =
        unzCloseCurrentFile(zip) == UNZ_OK && size == 0 && unpacked->size == info.uncompressed_size;
    return fits && (whole || refuse_damage(archive, error));
}

bool archive_unpack(Archive *archive, const char *member, Arena *arena, Bytes *out_bytes,
                    Error *error) {
    size_t index = names_find(archive->members, member);
    assert(index != NOT_FOUND);
    Unpacked unpacked = {.arena = arena};
    room_for_chunk(&unpacked);
    bool ok = archive->kind == ARCHIVE_GZIP
                  ? unpack_gzip(archive, &unpacked, error)
                  : unpack_zip(archive, &archive->reader->entries[index], &unpacked, error);
    unpacked.bytes[unpacked.size] = '\0';
    *out_bytes = (Bytes){.bytes = unpacked.bytes, .size = unpacked.size};
    return ok;
}
