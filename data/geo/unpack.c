#include "data/geo/unpack.h"

#include "data/archive.h"

#include <cpl_conv.h>
#include <string.h>

static const char *const map_endings[] = {".shp", ".geojson", ".topojson", ".gpkg", NULL};
static const char *const json_endings[] = {".json", NULL};
static const char *const raster_endings[] = {".tif", ".tiff", ".asc", NULL};
/* Written as for geo_file_beside. */
static const char *const side_endings[] = {"shx",  "dbf",   "prj", "cpg",      "tfw",
                                           "tifw", "tiffw", "wld", ".aux.xml", ".msk"};

static bool is_archive(const char *gdal_path) {
    char start[5] = {0};
    VSILFILE *stream = VSIFOpenL(gdal_path, "rb");
    if (!stream)
        return false;
    size_t size = VSIFReadL(start, 1, sizeof start - 1, stream);
    VSIFCloseL(stream);
    return archive_kind((Bytes){.bytes = start, .size = size}) != NOT_AN_ARCHIVE;
}

static bool open_archive(const char *path, Arena *arena, Archive *out_archive, Error *error) {
    Bytes bytes;
    return file_read(path, ARCHIVE_MAX_UNPACKED_BYTES, arena, &bytes, error) &&
           archive_open(bytes, path, arena, out_archive, error);
}

/* A .json file beside a map in another format is likely to describe that map. */
static Names candidates_of(const Archive *archive, const GeoFileDesc *desc, Arena *arena) {
    if (archive->kind == ARCHIVE_GZIP)
        return archive->members;
    if (desc->kind == GEO_RASTER)
        return archive_members_ending(archive, raster_endings, arena);
    Names maps = archive_members_ending(archive, map_endings, arena);
    if (maps.count == 0)
        maps = archive_members_ending(archive, json_endings, arena);
    Names of_layer = {0};
    for (size_t i = 0; desc->layer && i < maps.count; i++)
        if (text_equal(CPLGetBasename(maps.items[i]), desc->layer))
            names_add(&of_layer, arena, maps.items[i]);
    return of_layer.count > 0 ? of_layer : maps;
}

static const char *with_ending(const char *path, const char *ending, Arena *arena) {
    return *ending == '.' ? text_format(arena, "%s%s", path, ending)
                          : text_copy(arena, CPLResetExtension(path, ending));
}

static bool unpack_to(Archive *archive, const char *member, const char *gdal_path, Arena *arena,
                      Error *error) {
    Bytes bytes;
    if (!archive_unpack(archive, member, arena, &bytes, error))
        return false;
    VSILFILE *stream = VSIFileFromMemBuffer(gdal_path, (GByte *)bytes.bytes, bytes.size, FALSE);
    if (!stream)
        return error_in(error, archive->path, "%s cannot be unpacked", member);
    VSIFCloseL(stream);
    return true;
}

static bool unpack_with_side_files(Archive *archive, const char *member, const char *gdal_path,
                                   Arena *arena, Error *error) {
    if (!unpack_to(archive, member, gdal_path, arena, error))
        return false;
    if (is_archive(gdal_path)) { /* GDAL would unpack it without a limit */
        error_in(error, archive->path, "%s is an archive inside an archive", member);
        return error_hint(error, "unpack the outer one yourself");
    }
    for (size_t i = 0; i < COUNT_OF(side_endings); i++) {
        const char *wanted = with_ending(member, side_endings[i], arena);
        for (size_t m = 0; m < archive->members.count; m++) {
            const char *side = archive->members.items[m];
            if (text_equal_any_case(side, wanted) && !text_equal(side, member) &&
                !unpack_to(archive, side, with_ending(gdal_path, side_endings[i], arena), arena,
                           error))
                return false;
        }
    }
    return true;
}

bool geo_locate(const GeoFileDesc *desc, Arena *arena, const char **out_gdal_path,
                const char **out_folder, Error *error) {
    *out_folder = NULL;
    ArchivePath path = archive_split_path(desc->path, arena);
    /* The prefix keeps a name such as "/vsicurl/..." or "GPKG:..." a plain path. */
    *out_gdal_path = path_literal(path.file, arena);
    if (!file_check_readable(path.file, error))
        return false;
    if (!is_archive(*out_gdal_path))
        return !path.member || file_check_readable(desc->path, error);
    Archive archive;
    if (!open_archive(path.file, arena, &archive, error))
        return false;
    const char *member = NULL;
    bool ok = archive_choose(&archive, path.member, candidates_of(&archive, desc, arena),
                             desc->kind == GEO_MAP ? "map" : "raster", &member, error);
    if (ok) {
        *out_folder = text_format(arena, "/vsimem/unpacked-%p", (void *)arena);
        *out_gdal_path = text_format(arena, "%s/%s", *out_folder, path_file_name(member));
        ok = unpack_with_side_files(&archive, member, *out_gdal_path, arena, error);
    }
    if (ok && archive.kind == ARCHIVE_ZIP && !path.member)
        table_note(desc->notes, desc->path, "read %s from it", member);
    archive_close(&archive);
    return ok;
}

bool geo_archive_holds(const char *path, GeoKind kind) {
    Arena scratch = {0};
    Archive archive;
    bool holds = false;
    if (file_check_readable(path, &(Error){0}) && is_archive(path_literal(path, &scratch)) &&
        open_archive(path, &scratch, &archive, &(Error){0})) {
        const char *const *endings = kind == GEO_MAP ? map_endings : raster_endings;
        holds = archive_members_ending(&archive, endings, &scratch).count > 0;
        archive_close(&archive);
    }
    arena_clear(&scratch);
    return holds;
}
