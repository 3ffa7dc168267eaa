#include "study/report/summary.h"

#include "base/unicode.h"
#include "study/report/correction_section.h"
#include "study/report/data_quality.h"
#include "study/report/time_outs.h"
#include "study/report/wording.h"

#include <string.h>

/* Later significant results are only named. */
enum { MAX_FINDINGS_IN_WORDS = 5 };

static void add_once(Names *names, const char *name, Arena *arena) {
    if (names_find(*names, name) == NOT_FOUND)
        names_add(names, arena, name);
}

/* NULL if no other finding has its subject. */
static const char *test_name(const Report *report, const Finding *finding) {
    const char *name = NULL;
    for (size_t i = 0; i < report->finding_count; i++) {
        const Finding *other = &report->findings[i];
        if (other == finding || !text_equal(other->subject, finding->subject))
            continue;
        if (text_equal(other->test, finding->test))
            return finding->formula;
        name = finding->test;
    }
    return name;
}

/* Such as "time (by condition; mixed model)". */
static const char *finding_name(const Report *report, const Finding *finding) {
    const char *test = test_name(report, finding);
    if (!finding->factors)
        return test ? text_format(report->arena, "%s (%s)", finding->subject, test)
                    : finding->subject;
    return text_format(report->arena, "%s (by %s%s%s)", finding->subject, finding->factors,
                       test ? "; " : "", test ? test : "");
}

static const char *finding_in_words(const Report *report, const Finding *finding, bool in_full) {
    Arena *arena = report->arena;
    Text text = text_start(arena);
    const char *test = test_name(report, finding);
    if (in_full && test) /* the t of "t tests" is never a capital */
        text_add(&text,
                 "%s: ", strncmp(test, "t ", 2) == 0 ? test : unicode_capitalised(test, arena));
    if (in_full)
        text_add(&text, "%s", finding->sentences);
    else
        text_add(&text, "The analysis of %s gave %s.", finding_name(report, finding),
                 finding->effects ? finding->effects : "no significant result");
    for (size_t i = 0; i < finding->caveats.count; i++)
        text_add(&text, " %s %s.", i ? "It also" : "But this test", finding->caveats.items[i]);
    if (finding->with_time_outs)
        text_add(&text, " %s", finding->with_time_outs);
    if (finding->sentences && finding->unplanned)
        text_add(&text, " This analysis was not planned.");
    return text.chars;
}

static void add_findings(Report *report) {
    Arena *arena = report->arena;
    Names items = {0};
    Names qualified = {0}; /* those that would only be named, but have something to add */
    Names further = {0};
    Names not_significant = {0};
    for (size_t i = 0; i < report->finding_count; i++) {
        const Finding *finding = &report->findings[i];
        if (finding->sentences && items.count < MAX_FINDINGS_IN_WORDS)
            names_add(&items, arena, finding_in_words(report, finding, true));
        else if (finding->caveats.count > 0 || finding->with_time_outs)
            add_once(&qualified, finding_in_words(report, finding, false), arena);
        else
            add_once(finding->sentences ? &further : &not_significant,
                     finding_name(report, finding), arena);
    }
    for (size_t i = 0; i < qualified.count; i++)
        names_add(&items, arena, qualified.items[i]);
    if (further.count > 0)
        names_add(&items, arena,
                  text_format(arena, "There were also significant effects on %s.",
                              list_in_words(further, "and", arena)));
    if (not_significant.count > 0)
        names_add(&items, arena,
                  text_format(arena,
                              "The %s of %s gave no significant result. That does not show "
                              "that an effect is absent: the intervals below say how large one "
                              "could be.",
                              not_significant.count > 1 ? "analyses" : "analysis",
                              list_in_words(not_significant, "and", arena)));
    document_list(&report->document, items);
}

static void add_cautions(Report *report, bool per_block) {
    const StudyData *data = report->data;
    HtmlDocument *document = &report->document;
    if (time_outs_in(&data->scored) > 0)
        document_paragraph(document, true,
                           "%s %s Errors and accuracy are those of the answered trials.",
                           time_outs_in_words(report, &data->scored),
                           censoring_in_words(&data->scored, report->arena));
    const char *shown_again = shown_again_in_words(report);
    if (shown_again)
        document_paragraph(document, true, "%s", shown_again);
    const char *corrected = corrections_caution(report);
    if (corrected)
        document_paragraph(document, true, "%s", corrected);
    Names changes = version_warnings(data, report->arena);
    for (size_t i = 0; i < changes.count; i++)
        document_paragraph(document, true, "%s", changes.items[i]);
    if (report->plan.change_count > 0)
        document_paragraph(document, true,
                           "The analysis plan was changed after data had come in. The method says "
                           "when, and how.");
    bool is_planned = report->plan.count > 0 && !report->plan.is_default &&
                      report->plan.items[0].origin != ANALYSIS_UNPLANNED;
    if (is_planned && (per_block || data->filter_count > 0))
        document_paragraph(document, true,
                           "The planned analyses were run on a choice of trials that was made on "
                           "the command line, and is not part of the plan.");
    if (report->failures > 0)
        document_paragraph(document, true, "%zu of the analyses could not be run on this data.",
                           report->failures);
}

void report_summary(Report *report, bool per_block) {
    const StudyData *data = report->data;
    HtmlDocument *document = &report->document;
    size_t start = document->html.length;
    if (data->kinds.has[KIND_SIMULATED])
        document_paragraph(document, true,
                           "%s: the program made up these answers from the protocol's settings. "
                           "They show what a report will look like, and nothing about people.",
                           study_data_stamp(data));
    document_heading(document, 2, "What was found");
    size_t people = data->participants[0].count + data->participants[1].count;
    document_paragraph(document, false,
                       "The results are from %zu %sparticipant%s and %zu trial%s.%s", people,
                       data->kinds.has[KIND_PILOT] && !data->kinds.has[KIND_REAL] &&
                               !data->kinds.has[KIND_SIMULATED]
                           ? "pilot "
                           : "",
                       text_plural(people), data->scored.rows, text_plural(data->scored.rows),
                       report->finding_count == 0 ? " No effect was tested." : "");
    add_findings(report);
    add_cautions(report, per_block);
    document_move_to_top(document, start);
}
