#include "study/report/correction_section.h"

#include "study/store/corrections.h"

static CorrectionUses missed_in(const Report *report, size_t study) {
    const StudyData *data = report->data;
    return corrections_missed(data->databases[study], data->techniques, &data->participants[study],
                              report->arena);
}

const char *corrections_caution(const Report *report) {
    bool some_missed = false;
    bool some_differ = false;
    for (size_t study = 0; study < report->data->study_count; study++) {
        CorrectionUses missed = missed_in(report, study);
        some_missed = some_missed || missed.count > 0;
        for (size_t i = 0; i < missed.count; i++)
            some_differ = some_differ || missed.items[i].with.count > 0;
    }
    if (some_differ)
        return "vistrial was corrected during the study, so participants were not all shown the "
               "same. The results pool them. The method says who saw which.";
    return some_missed
               ? "Participants took part before vistrial corrected a fault in what it shows. "
                 "The method lists each correction."
               : NULL;
}

/* Every ID is given, however many there are. */
static const char *all_of(Names names, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i < names.count; i++)
        text_add(&text, "%s%s", i ? ", " : "", names.items[i]);
    return names.count > 0 ? text.chars : "nobody";
}

/* Corrections that the same people had are listed together. */
static void add_corrections(Report *report, CorrectionUses missed) {
    Arena *arena = report->arena;
    Names groups = {0};
    Names *texts = ARENA_NEW(arena, Names, missed.count);
    for (const CorrectionUse *use = missed.items; use < missed.items + missed.count; use++) {
        const char *who = text_format(arena, "Without the following: %s. With it: %s.",
                                      all_of(use->without, arena), all_of(use->with, arena));
        if (names_find(groups, who) == NOT_FOUND)
            names_add(&groups, arena, who);
        names_add(&texts[names_find(groups, who)], arena,
                  text_format(arena, "%s (%s)", use->correction->text, use->correction->name));
    }
    for (size_t i = 0; i < groups.count; i++) {
        document_paragraph(&report->document, false, "%s", groups.items[i]);
        document_list(&report->document, texts[i]);
    }
}

void report_corrections(Report *report) {
    size_t study_count = report->data->study_count;
    for (size_t study = 0; study < study_count; study++) {
        CorrectionUses missed = missed_in(report, study);
        if (missed.count == 0)
            continue;
        document_heading(&report->document, 3, "Corrections of the program%s",
                         study_count == 1 ? ""
                         : study == 0     ? " in the first study"
                                          : " in the second study");
        document_paragraph(&report->document, false,
                           "A later vistrial corrected faults in what participants are shown. The "
                           "column corrections of sessions.csv names those that each session had.");
        add_corrections(report, missed);
    }
}
