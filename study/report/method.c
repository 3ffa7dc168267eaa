#include "study/report/report.h"

#include "study/store/overview.h"

#include <math.h>

/* Adds the first column of each row. */
static void add_sentences(Text *text, Database *database, const char *sql, const char *kinds) {
    sqlite3_stmt *row = database_query(database, sql, VALUES(TEXT(kinds)));
    while (database_next(database, row))
        text_add(text, "%s ", database_text(row, 0));
}

#define CHOSEN "instr(?1, p.kind) AND p.status IN ('complete', 'incomplete')"

static void describe_study(Report *report, Database *database, const char *kinds) {
    static const char *const sentences[] = {
        "SELECT 'There ' || iif(count(*) = 1, 'was 1 ', 'were ' || count(*) || ' ') || iif(?1 = "
        "'real', '', ?1 || ' ') || iif(count(*) = 1, 'participant', 'participants') || "
        "iif(sum(status = 'incomplete'), ', of whom ' || sum(status = 'incomplete') || ' did not "
        "finish', '') || '.' FROM participants p WHERE " CHOSEN,
        "SELECT 'The factor ' || name || ' (' || (SELECT group_concat(label, ', ') FROM (SELECT "
        "label FROM levels l WHERE factor = name AND EXISTS (SELECT 1 FROM trial_levels WHERE "
        "factor = name AND level = l.level) ORDER BY position)) || ') ' || "
        "CASE ordering WHEN 'between' THEN 'varied between participants' ELSE 'varied within "
        "participants, in ' || CASE ordering WHEN 'latin' THEN 'a Latin square' "
        "WHEN 'balanced-latin' THEN 'a balanced Latin square' WHEN 'complete' THEN 'every possible "
        "order' ELSE 'a ' || ordering || ' order' END END || '.' "
        "FROM factors WHERE ?1 != '' AND ordering != 'table' AND (SELECT count(DISTINCT level) "
        "FROM trial_levels WHERE "
        "factor = name) > 1 ORDER BY position",
        "SELECT 'Block ' || block || ' had ' || max(scored) || ' scored and ' || max(practised) || "
        "' practice trials of the ' || task || ' task.' FROM (SELECT block, task, sum(NOT "
        "practice AND NOT attention) AS scored, "
        "sum(practice) AS practised, min(trial) AS first FROM trials JOIN participants p ON p.id = "
        "participant_id WHERE " CHOSEN " GROUP BY p.id, block) GROUP BY block ORDER BY min(first)",
        "SELECT DISTINCT 'Sessions ran ' || iif(display = 'xr', 'on the headset ' || headset || ' "
        "at ' || round(refresh_hz) || ' Hz, through ' || runtime, 'in a desktop window') || ', "
        "with vistrial ' || version || '.' "
        "FROM sessions JOIN participants p ON p.id = participant_id WHERE display != 'simulated' "
        "AND " CHOSEN,
        "SELECT DISTINCT 'The values of the dataset ' || name || ' were generated.' FROM datasets "
        "d WHERE ?1 != '' AND generated AND EXISTS (SELECT 1 FROM stimuli WHERE dataset_id = d.id)",
        "SELECT 'Checks of attention were failed by ' || group_concat(name || ' (' || failed || "
        "')', ', ') || '.' FROM (SELECT p.name, count(*) AS failed FROM participants p JOIN trials "
        "t ON participant_id = p.id JOIN attempts a ON trial_id = t.id WHERE attention AND "
        "a.status = 'done' AND NOT passed AND " CHOSEN " GROUP BY p.id) HAVING count(*) > 0",
        "SELECT count(*) || ' scored trials reached their time limit without an answer.' FROM "
        "participants p JOIN trials t ON participant_id = p.id JOIN attempts a ON trial_id = t.id "
        "WHERE timed_out AND NOT practice AND NOT attention AND a.status = 'done' AND " CHOSEN
        " HAVING count(*) > 0",
        "SELECT 'The protocol was amended (' || reason || ').' FROM protocols WHERE ?1 != '' AND "
        "reason IS NOT NULL",
        "SELECT 'Poses were sampled ' || coalesce('at ' || printf('%g', rate_hz) || ' Hz', 'in "
        "every frame') || '.' FROM protocols WHERE ?1 != '' ORDER BY id DESC LIMIT 1",
    };
    Text text = text_start(report->arena);
    for (size_t i = 0; i < COUNT_OF(sentences); i++)
        add_sentences(&text, database, sentences[i], kinds);
    document_paragraph(&report->document, false, "%s", text.chars);
}

static void add_participants(Report *report, Database *database, const char *kinds) {
    cJSON *table = cJSON_CreateArray();
    sqlite3_stmt *row = database_query(database,
                                       "SELECT kind, status, count(*), " CHOSEN
                                       ", coalesce(group_concat(name || ': ' || reason, '; '), '') "
                                       "FROM participants p GROUP BY 1, 2 ORDER BY 4 DESC",
                                       VALUES(TEXT(kinds)));
    while (database_next(database, row))
        result_add_row(table, FIELDS(STR("kind", database_text(row, 0)),
                                     STR("status", database_text(row, 1)),
                                     NUM("participants", sqlite3_column_int(row, 2)),
                                     STR("analysed", sqlite3_column_int(row, 3) ? "yes" : "no"),
                                     STR("reasons", database_text(row, 4))));
    document_table(&report->document, "participants", "Participants and exclusions.", table);
    cJSON_Delete(table);
    Overview overview;
    if (overview_load(database, report->arena, &overview, &(Error){0}) &&
        report->data->kinds[overview.kind])
        document_paragraph(&report->document, overview.to_balance > 0, "%s",
                           overview_balance(&overview, report->arena));
}

void report_method(Report *report) {
    const StudyData *data = report->data;
    Document *document = &report->document;
    Text kinds = text_start(report->arena);
    for (ParticipantKind kind = 0; kind < KIND_COUNT; kind++)
        if (data->kinds[kind])
            text_add(&kinds, "%s%s", kinds.length ? " and " : "", participant_kind_name(kind));
    document_heading(document, 2, "Method");
    for (size_t study = 0; study < data->study_count; study++) {
        if (data->study_count > 1)
            document_heading(document, 3, "The %s study", study ? "second" : "first");
        describe_study(report, data->databases[study], kinds.chars);
        add_participants(report, data->databases[study], kinds.chars);
    }
    for (const Filter *filter = data->filters; filter < data->filters + data->filter_count;
         filter++)
        document_paragraph(document, false, "Only trials with the %s %s are analysed.",
                           filter->column, names_join(filter->levels, report->arena));
    document_paragraph(
        document, false,
        "Error is the absolute difference between an answer and the truth, or for a choice 1 if it "
        "was wrong and 0 if right. Time runs from a "
        "stimulus's first frame to the press that hid it. Practice is left out. %s"
        "Linear mixed models were fitted by REML. Their terms were tested by type II "
        "likelihood-ratio tests between maximum-likelihood fits, and levels were compared by "
        "Tukey's test on "
        "least-squares means with Satterthwaite's degrees of freedom. Intervals are 95%%, and an "
        "effect is called significant at p\u00A0<\u00A0.05.",
        report->plan.derived
            ? "The analyses follow from the design, not from a plan in the protocol. "
            : "");
}

void report_quality(Report *report) {
    const DataFrame *all = &report->data->attempts;
    if (all->rows == 0)
        return;
    static const char *statuses[] = {"done", "interrupted", "skipped", "redone"};
    Grouping people = series_grouping(frame_column(all, "participant"), all->rows, report->arena);
    struct {
        double statuses[4], dropped, least_tracked, longest_s;
    } *sums = arena_alloc(report->arena, people.names.count, sizeof *sums);
    for (size_t i = 0; i < people.names.count; i++)
        sums[i].least_tracked = sums[i].longest_s = NAN;
    for (size_t row = 0; row < all->rows; row++) {
        size_t who = people.of[row];
        sums[who].statuses[names_find(NAMES_OF(statuses), frame_column(all, "status")->texts[row]) %
                           COUNT_OF(statuses)]++;
        sums[who].dropped += fmax(frame_column(all, "dropped_frames")->numbers[row], 0);
        sums[who].least_tracked =
            fmin(sums[who].least_tracked, frame_column(all, "head_tracked_share")->numbers[row]);
        sums[who].longest_s =
            fmax(sums[who].longest_s, frame_column(all, "longest_interval_s")->numbers[row]);
    }
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < people.names.count; i++)
        result_add_row(
            table,
            FIELDS(STR("participant", people.names.items[i]), NUM("done", sums[i].statuses[0]),
                   NUM("interrupted", sums[i].statuses[1]), NUM("skipped", sums[i].statuses[2]),
                   NUM("redone", sums[i].statuses[3]), NUM("dropped frames", sums[i].dropped),
                   NUM("least tracked share", sums[i].least_tracked),
                   NUM("longest interval (s)", sums[i].longest_s)));
    document_heading(&report->document, 2, "Data quality");
    document_table(&report->document, "quality",
                   "Attempts by their status, practice included; and in the worst of them, the "
                   "share of time with the head tracked and the longest interval between samples.",
                   table);
    cJSON_Delete(table);
}
