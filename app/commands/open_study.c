#include "app/commands/open_study.h"

#include "study/store/corrections.h"
#include "study/store/migration.h"
#include "study/store/restored_file.h"
#include "study/store/stored_edition.h"
#include "study/store/stored_protocol.h"
#include "study/store/withdrawal.h"

/* What is still blocked does not stop the command. */
static void finish_withdrawals(Database *database) {
    Error why;
    const char *note = NULL;
    if (!withdrawal_finish(database, &note, &why))
        fprintf(stderr, "warning: an earlier withdrawal is unfinished: %s; %s\n", why.cause,
                why.hint);
    else if (note)
        fprintf(stderr, "%s\n", note);
}

static bool take_withdrawals_of_copies(Database *database, Error *error) {
    Arena scratch = {0};
    Names notes;
    bool ok = restored_file_take_withdrawals(database, &scratch, &notes, error);
    for (size_t i = 0; ok && i < notes.count; i++)
        fprintf(stderr, "%s\n", notes.items[i]);
    arena_clear(&scratch);
    return ok;
}

const char *warn_if_copies_are_newer(Database *database, Arena *arena) {
    Names warnings = restored_file_warnings(database, arena);
    for (size_t i = 0; i < warnings.count; i++)
        fprintf(stderr, "warning: %s\n", warnings.items[i]);
    return warnings.count > 0 ? warnings.items[warnings.count - 1] : NULL;
}

const char *warn_of_corrections(Database *database, const Protocol *protocol, Arena *arena) {
    Names texts = corrections_to_announce(database, protocol, arena);
    if (texts.count == 0)
        return NULL;
    const char *warning =
        text_format(arena,
                    "This vistrial corrects %zu fault%s in what this study shows, so the next "
                    "participants will "
                    "not see the same as the earlier ones. The report will say who saw which.",
                    texts.count, text_plural(texts.count));
    fprintf(stderr, "warning: %s\n", warning);
    for (size_t i = 0; i < texts.count; i++)
        fprintf(stderr, "  %s\n", texts.items[i]);
    return warning;
}

Database *open_database_to_write(const char *path, DatabaseMode mode, Error *error) {
    Database *database = database_open(path, mode, error);
    if (database && database->kept_copy)
        fprintf(stderr, "Upgraded %s to format %d. A copy of it as it was is in %s.\n", path,
                DATABASE_FORMAT, database->kept_copy);
    if (database && !take_withdrawals_of_copies(database, error)) {
        database_close(database);
        return NULL;
    }
    if (database)
        finish_withdrawals(database);
    return database;
}

static const Protocol *load_protocol_of_study(CommandContext *context, Database *study) {
    if (!command_fonts(context))
        return NULL;
    Catalogue catalogue = catalogue_make(context->fonts, &context->arena);
    Problems problems = {.arena = &context->arena};
    Names notes;
    const Protocol *protocol = stored_edition_load(study, context->operand, &catalogue,
                                                   &context->arena, &problems, &notes);
    for (size_t i = 0; i < notes.count; i++)
        fprintf(stderr, "%s\n", notes.items[i]);
    problems_print(&problems, stderr);
    command_print_warnings(protocol);
    return protocol && stored_protocol_check(study, protocol, &context->error) ? protocol : NULL;
}

Database *open_study_to_record(CommandContext *context, const Protocol **out_protocol) {
    const char *path = command_option(context, "db");
    const char *amendment = command_option(context, "amend");
    /* The file is only read at first, so that a protocol that is refused does not upgrade it. If it
     * cannot be read, it is new, or opening it again will say what is wrong. */
    Database *study = amendment ? NULL : database_open(path, DATABASE_READ, &(Error){0});
    *out_protocol = study ? load_protocol_of_study(context, study) : command_protocol(context);
    database_close(study);
    Database *database =
        *out_protocol ? open_database_to_write(path, DATABASE_RECORD, &context->error) : NULL;
    if (database &&
        (amendment || stored_protocol_check(database, *out_protocol, &context->error)) &&
        stored_protocol_refresh_views(database, *out_protocol, &context->error))
        return database;
    database_close(database);
    return NULL;
}
