#include "app/commands/commands.h"

#include "analysis/tests/test_list.h"
#include "app/techniques.h"
#include "study/report/report.h"
#include "study/store/export_list.h"

#include <string.h>

static Names split(const char *text, const char *separators, Arena *arena) {
    Names parts = {0};
    char *rest = text ? text_copy(arena, text) : NULL;
    for (char *part; (part = text_split(&rest, separators)) != NULL;)
        names_add(&parts, arena, text_trim(part));
    return parts;
}

static bool read_choices(CommandContext *context, StudyData *data) {
    const char *known[KIND_COUNT];
    for (ParticipantKind kind = 0; kind < KIND_COUNT; kind++)
        known[kind] = participant_kind_name(kind);
    Names kinds = split(command_option(context, "kind"), ",", &context->arena);
    for (size_t i = 0; i < kinds.count; i++) {
        size_t kind = names_find(NAMES_OF(known), kinds.items[i]);
        if (kind == NOT_FOUND) {
            error_set(&context->error, "there is no kind of participant `%s`", kinds.items[i]);
            return error_suggest(&context->error, kinds.items[i], NAMES_OF(known));
        }
        data->kinds.has[kind] = true;
    }
    Names filters = split(command_option(context, "only"), ",", &context->arena);
    for (size_t i = 0; i < filters.count; i++) {
        Names sides = split(filters.items[i], "=", &context->arena);
        if (sides.count != 2)
            return error_set(&context->error,
                             "--only takes choices such as task=region,dataset=us|uk, not `%s`",
                             filters.items[i]);
        ARENA_PUSH(&context->arena, data->filters, data->filter_count,
                   (LevelFilter){.column = sides.items[0],
                                 .levels = split(sides.items[1], "|", &context->arena)});
    }
    return context->operands.count <= MAX_STUDIES ||
           error_set(&context->error, "`analyze` takes one study, or two to compare");
}

static bool read_plan(CommandContext *context, AnalysisPlan *plan) {
    Names given = split(command_option(context, "plan"), ";", &context->arena);
    for (size_t i = 0; i < given.count; i++) {
        const char *colon = strchr(given.items[i], ':');
        const StatisticalTest *test =
            colon ? test_named(text_trim(text_format(
                        &context->arena, "%.*s", (int)(colon - given.items[i]), given.items[i])))
                  : NULL;
        Formula formula;
        if (!test)
            return error_set(&context->error,
                             "--plan takes a test and a formula, as in \"lmm: error ~ condition + "
                             "(1 | participant)\", not `%s`",
                             given.items[i]);
        if (!test_parse(test, colon + 1, &context->arena, &formula, &context->error))
            return false;
        ARENA_PUSH(&context->arena, plan->items, plan->count,
                   (Analysis){.test = test->name, .formula = colon + 1 + strspn(colon + 1, " ")});
    }
    return true;
}

static bool run(CommandContext *context) {
    StudyData data = {.techniques = techniques_all(),
                      .keep_shown_again = command_option(context, "keep-shown-again") != NULL,
                      .pool_versions = command_option(context, "pool-versions") != NULL};
    ReportRequest request = {.data = &data,
                             .per_block = command_option(context, "per-block") != NULL,
                             .folder = command_option(context, "out")};
    size_t failures = 0;
    context->misused = !read_choices(context, &data) || !read_plan(context, &request.plan);
    bool ok = !context->misused;
    for (; ok && data.study_count < context->operands.count; data.study_count++) {
        Database *database = data.databases[data.study_count] = database_open(
            context->operands.items[data.study_count], DATABASE_READ, &context->error);
        ok = database != NULL;
        if (ok) /* everything is read as of one moment */
            database_begin(database);
    }
    ok = ok && study_data_load(&data, &context->arena, &context->error);
    if (ok && request.plan.count == 0)
        request.plan = plan_of_study(&data, &context->arena);
    ok = ok && report_write(&request, &failures, &context->error);
    for (size_t i = 0; i < data.study_count; i++) {
        ok = ok && database_check(data.databases[i], &context->error);
        if (data.databases[i])
            export_list_add(data.databases[i]->path, request.folder);
        database_close(data.databases[i]);
    }
    if (ok)
        printf("%s/report.html\n", request.folder);
    if (ok && failures > 0)
        fprintf(stderr,
                "note: %zu of the analyses could not be run on this data; the report says why\n",
                failures);
    return ok;
}

const Command analyze_command = {
    .name = "analyze",
    .operand = "DB...",
    .summary = "Runs the protocol's analysis plan, and writes a report with its tables.",
    .example = "analyze study.db --out report --per-block",
    .run = run,
    .options =
        {{.name = "out", .value = "DIR", .help = "the folder to write to", .required = true},
         {.name = "per-block", .help = "analyse each block's trials on their own"},
         {.name = "only", .value = "FACTOR=A|B,...", .help = "just the trials with these levels"},
         {.name = "kind",
          .value = "KIND,...",
          .help = "real, pilot or simulated; without this, the first that there is"},
         {.name = "keep-shown-again", .help = "also score trials whose stimulus was shown twice"},
         {.name = "pool-versions", .help = "pool what an amendment changed, with a warning"},
         {.name = "plan", .value = "\"TEST: FORMULA; ...\"", .help = "in place of the protocol's"}},
};
