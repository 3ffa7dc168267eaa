#include "data/tables/table_file.h"

#include "base/unicode.h"
#include "base/utf8.h"
#include "data/encoding.h"
#include "data/tables/json_records.h"
#include "data/tables/workbooks/workbook.h"

#include <string.h>

/* Most large tables are plain ASCII, which this finds eight bytes at a time. */
static bool is_plain_utf8(Bytes bytes) {
    const uint64_t high_bits = UINT64_C(0x8080808080808080);
    size_t at = 0;
    for (uint64_t word = 0; at + sizeof word <= bytes.size; at += sizeof word) {
        memcpy(&word, bytes.bytes + at, sizeof word);
        if (word & high_bits)
            break;
    }
    return !memchr(bytes.bytes, '\0', bytes.size) && utf8_is_valid(bytes.bytes + at);
}

/* Recognises the files that people mistake for tables that we read. */
static bool check_format(Bytes bytes, const char *path, Error *error) {
    static const struct {
        size_t offset;
        const char *signature, *what, *remedy;
    } formats[] = {
        {0, "\xD0\xCF\x11\xE0", "an .xls workbook, or one with a password",
         "save it as .xlsx, without a password"},
        {0, "PAR1\x15", "a Parquet file", "save it as CSV"},
        {0, "%PDF-", "a PDF file", "download the table as CSV or as a workbook"},
        {0, "$FL2@", "an SPSS file", "save it as CSV"},
        {0, "7z\xBC\xAF", "a 7z archive", "unpack it"},
        {0, "BZh91AY", "a bzip2 archive", "unpack it"},
        {0,
         "\xFD"
         "7zXZ",
         "an xz archive", "unpack it"},
        {257, "ustar", "a tar archive", "unpack it"},
        {0, "<!DOCTYPE html", "a web page", "download the file itself, not the page about it"},
        {0, "<!doctype html", "a web page", "download the file itself, not the page about it"},
        {0, "<html", "a web page", "open it in a spreadsheet, and save it as .xlsx or CSV"},
        {0, "<?xml", "XML", "open it in a spreadsheet, and save it as .xlsx or CSV"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t offset = formats[i].offset;
        size_t length = strlen(formats[i].signature);
        /* Text has no NUL, so it cannot pass for a format that is recognised further in. */
        if (bytes.size >= offset + length && (offset == 0 || memchr(bytes.bytes, '\0', offset)) &&
            !memcmp(bytes.bytes + offset, formats[i].signature, length)) {
            error_in(error, path, "this is %s, which cannot be read as a table", formats[i].what);
            return error_hint(error, "%s", formats[i].remedy);
        }
    }
    return true;
}

/* The text may stay in `bytes`. */
static bool decode(Bytes bytes, const TableDesc *desc, Arena *arena, TableFile *out_file,
                   Error *error) {
    *out_file = (TableFile){.text = (char *)bytes.bytes, .encoding = "UTF-8"};
    if (desc->encoding || !is_plain_utf8(bytes)) {
        DecodedText decoded;
        if (!encoding_decode(bytes, desc->encoding, desc->path, arena, &decoded, error))
            return false;
        if (decoded.length > TABLE_MAX_BYTES)
            return error_in(error, desc->path, "as UTF-8, this is more than 4 GB");
        *out_file = (TableFile){.text = decoded.text, .encoding = decoded.encoding.name};
        if (decoded.encoding.is_guess)
            table_note(desc->notes, desc->path, "%s If that is wrong, set `encoding`.",
                       encoding_describe_guess(decoded.encoding.name, decoded.text, arena));
        else if (decoded.length > bytes.size && is_plain_utf8(bytes))
            table_warn(desc->notes, desc->path,
                       "It is valid UTF-8, but `encoding` makes it be read as %s.",
                       decoded.encoding.name);
    }
    while (!strncmp(out_file->text, "\xEF\xBB\xBF", 3))
        out_file->text += 3;
    out_file->length = strlen(out_file->text);
    return true;
}

static bool load_text(Bytes bytes, const TableDesc *desc, Arena *arena, TableFile *out_file,
                      Error *error) {
    if (!check_format(bytes, desc->path, error) || !decode(bytes, desc, arena, out_file, error))
        return false;
    if (json_records_recognise(out_file->text))
        return json_records_load(out_file->text, desc, arena, out_file, error);
    if (!desc->sheet)
        return true;
    error_in(error, desc->path, "this is not a workbook, so it has no sheet `%s`", desc->sheet);
    return error_hint_about_setting(error, "sheet", "remove `sheet`");
}

/* Portals pack a table with files that describe it. */
static Names members_that_are_tables(const Archive *archive, Arena *arena) {
    static const char *const endings[] = {".csv",    ".tsv",  ".tab", ".txt",  ".dat",
                                          ".xlsx",   ".xlsm", ".ods", ".json", ".jsonl",
                                          ".ndjson", ".gz",   NULL};
    static const char *const descriptions[] = {"metadata", "readme",   "notes",       "licence",
                                               "license",  "codebook", "datapackage", "~$"};
    if (archive->members.count == 1)
        return archive->members;
    Names all = archive_members_ending(archive, endings, arena);
    Names tables = {0};
    for (size_t i = 0; i < all.count; i++) {
        const char *name = unicode_caseless(path_file_name(all.items[i]), arena);
        bool is_description = false;
        for (size_t d = 0; d < COUNT_OF(descriptions); d++)
            is_description = is_description || strstr(name, descriptions[d]);
        if (!is_description)
            names_add(&tables, arena, all.items[i]);
    }
    return tables.count > 0 ? tables : all;
}

static bool unpack_table(Archive *archive, const char *wanted, const TableDesc *desc, Arena *arena,
                         Bytes *out_bytes, Error *error) {
    if (names_find(archive->members, "xl/workbook.bin") != NOT_FOUND) {
        error_in(error, desc->path, "this is an .xlsb workbook, which cannot be read as a table");
        return error_hint(error, "save it as .xlsx");
    }
    const char *member = NULL;
    if (!archive_choose(archive, wanted, members_that_are_tables(archive, arena), "table", &member,
                        error))
        return false;
    if (!wanted && archive->members.count > 1)
        table_note(desc->notes, desc->path,
                   "Of the %zu files in it, %s was read. To read another, put its name after the "
                   "archive's and a slash.",
                   archive->members.count, member);
    return archive_unpack(archive, member, arena, out_bytes, error);
}

bool table_file_load(const TableDesc *desc, Arena *arena, TableFile *out_file, Error *error) {
    enum { MAX_NESTING = 2 }; /* a workbook, which is a zip file itself, may be in an archive */
    Bytes bytes = desc->bytes;
    ArchivePath path =
        bytes.bytes ? (ArchivePath){.file = desc->path} : archive_split_path(desc->path, arena);
    if (bytes.bytes)
        bytes.bytes = memcpy(ARENA_NEW(arena, char, bytes.size + 1), bytes.bytes, bytes.size);
    else if (!file_read(path.file, TABLE_MAX_BYTES, arena, &bytes, error))
        return false;
    if (path.member && archive_kind(bytes) == NOT_AN_ARCHIVE)
        return error_in(error, desc->path, "%s is neither a folder nor a zip file",
                        path_file_name(path.file));
    size_t unpacked_bytes = 0;
    for (size_t depth = 0; archive_kind(bytes) != NOT_AN_ARCHIVE; depth++) {
        Archive archive;
        if (depth == MAX_NESTING)
            return error_in(error, desc->path, "this has archives within archives: unpack it");
        if (!archive_open(bytes, path.file, arena, &archive, error))
            return false;
        archive.unpacked_bytes = unpacked_bytes;
        bool is_workbook = archive_is_workbook(&archive);
        bool ok = is_workbook ? workbook_load(&archive, desc, arena, out_file, error)
                              : unpack_table(&archive, path.member, desc, arena, &bytes, error);
        unpacked_bytes = archive.unpacked_bytes;
        path.member = NULL;
        archive_close(&archive);
        if (is_workbook || !ok)
            return ok;
    }
    return load_text(bytes, desc, arena, out_file, error);
}
