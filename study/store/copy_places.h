/* The places where a database's backups and rescue files are kept. A place is a folder and the
 * start of a name. Its files are found by their names, such as study-0012-2031-05-17.db, so a
 * database that was restored from a backup also finds the copies that were made after that. */
#pragma once

#include "study/store/statements.h"

typedef struct {
    const char *prefix;   /* absolute, as "/data/study-backups/study-" */
    const char *kind;     /* "backup" or "rescue" */
    const char *original; /* the absolute path of the database of which they are copies */
    bool second_folder;   /* it is the one that `run --backup` gave */
    bool erasure_due;     /* the latest withdrawal has not reached it */
} CopyPlace;

typedef struct {
    CopyPlace *items;
    size_t count;
} CopyPlaces;

/* The place beside the database if `folder` is NULL. Names in any other folder have a code for the
 * computer and the database's path, because several stations may share that folder. */
CopyPlace copy_place_make(const Database *database, const char *kind, const char *folder,
                          Arena *arena);

/* Inside a transaction. A place that is recorded already stays as it is. */
void copy_place_record(Database *database, CopyPlace place);

/* Those that are recorded. */
CopyPlaces copy_places_load(Database *database, Arena *arena);

/* Inside a transaction: records the places of `from` in `into`, when the two are merged. */
void copy_places_merge(Database *from, Database *into);

/* False if the place's original still exists, and is another file than this one. A duplicate that
 * someone has made to try things out must not erase from the original's copies. */
bool copy_place_belongs_to(CopyPlace place, const Database *database);

typedef struct {
    const char *path;
    size_t number;    /* counts up from 1 in each place */
    const char *date; /* as 2031-05-17 */
    bool is_partial;  /* left by a program that was killed while writing it */
} CopyFile;

typedef struct {
    CopyFile *items; /* the newest first */
    size_t count;
    bool has_folder; /* false if the folder is missing or cannot be read */
} CopyFiles;

CopyFiles copy_place_files(CopyPlace place, Arena *arena);

/* A path for the next copy. */
const char *copy_place_next_path(CopyPlace place, Arena *arena);
