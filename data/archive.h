/* Zip and gzip files, unpacked in memory. Nothing is written to disk and no link is followed, so a
 * member's name is only ever a name. Each member is checked against its checksum. */
#pragma once

#include "base/file.h"
#include "base/text.h"

/* For all that is unpacked from one archive. It is counted while unpacking, because the sizes that
 * an archive declares may be false. */
#define ARCHIVE_MAX_UNPACKED_BYTES ((size_t)1 << 30)

typedef enum { NOT_AN_ARCHIVE, ARCHIVE_ZIP, ARCHIVE_GZIP } ArchiveKind;

typedef struct {
    const char *path; /* for errors */
    ArchiveKind kind;
    /* The files in it, with their folders, sorted. Hidden files and those that macOS adds are left
     * out. A gzip file has one, which is called as the file is without ".gz". */
    Names members;
    size_t unpacked_bytes, max_unpacked_bytes;
    struct ArchiveReader *reader;
} Archive;

/* From the first bytes, whatever the file is called. */
ArchiveKind archive_kind(Bytes bytes);

/* The bytes must last until archive_close, which is needed only after success. */
bool archive_open(Bytes bytes, const char *path, Arena *arena, Archive *out_archive, Error *error);
void archive_close(Archive *archive);

/* `member` is one of `members`. Fails if it is damaged or encrypted, or passes the limit. */
bool archive_unpack(Archive *archive, const char *member, Arena *arena, Bytes *out_bytes,
                    Error *error);

/* The members whose names have one of these endings, in any letter case. NULL ends the list. */
Names archive_members_ending(const Archive *archive, const char *const *endings, Arena *arena);

/* Protocols name a member as they would a file in a folder: "downloads/a.zip/data/b.csv". If such a
 * path leads through an ordinary file, this gives that file, and the rest as the member. Otherwise
 * it gives the whole path, and no member. */
typedef struct {
    const char *file, *member;
} ArchivePath;
ArchivePath archive_split_path(const char *path, Arena *arena);

/* Picks the member `wanted`, whose folders may be left out. If that is NULL, there must be just one
 * among the `candidates`. `what` is "table" or "map", for the error. */
bool archive_choose(const Archive *archive, const char *wanted, Names candidates, const char *what,
                    const char **out_member, Error *error);
