#include "study/report/accepted_findings.h"

#include "study/protocol/read/audit.h"

static const char *sentence_for(const Acceptance *acceptance, Arena *arena) {
    const char *where = audit_scope_text(acceptance->scope, arena);
    return text_format(arena, "%s (%s%s%s). The reason given: %s",
                       audit_code_meaning(acceptance->code), audit_code_name(acceptance->code),
                       *where ? "; " : "", where, acceptance->reason);
}

/* What any version accepts, so that an amendment hides nothing. */
static Names sentences_of_study(Database *database, Arena *arena) {
    Names texts =
        database_run_names(database, "SELECT text FROM protocols ORDER BY id", NO_VALUES, arena);
    Names *of_version = ARENA_NEW(arena, Names, texts.count);
    Names all = {0};
    for (size_t version = 0; version < texts.count; version++) {
        Acceptances accepted = acceptances_of_stored_text(texts.items[version], arena);
        for (size_t i = 0; i < accepted.count; i++) {
            const char *sentence = sentence_for(&accepted.items[i], arena);
            names_add(&of_version[version], arena, sentence);
            if (names_find(all, sentence) == NOT_FOUND)
                names_add(&all, arena, sentence);
        }
    }
    for (size_t i = 0; i < all.count; i++) {
        Names versions = {0};
        for (size_t version = 0; version < texts.count; version++)
            if (names_find(of_version[version], all.items[i]) != NOT_FOUND)
                names_add(&versions, arena, text_format(arena, "%zu", version + 1));
        if (versions.count < texts.count)
            all.items[i] =
                text_format(arena, "Only in version%s %s of the protocol: %s",
                            text_plural(versions.count), names_join(versions, arena), all.items[i]);
    }
    return all;
}

void report_accepted_findings(Report *report) {
    const StudyData *data = report->data;
    for (size_t study = 0; study < data->study_count; study++) {
        Names sentences = sentences_of_study(data->databases[study], report->arena);
        if (sentences.count == 0)
            continue;
        document_heading(&report->document, 3, "Accepted findings of the audit%s",
                         data->study_count == 1 ? ""
                         : study == 0           ? " in the first study"
                                                : " in the second study");
        document_paragraph(&report->document, false,
                           "vistrial audit looks for flaws in a design before it is run. The "
                           "protocol accepts these.");
        document_list(&report->document, sentences);
    }
}
