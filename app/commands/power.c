#include "app/commands/commands.h"

#include "analysis/figures/html_document.h"
#include "app/techniques.h"
#include "study/power/power.h"
#include "study/power/power_plan.h"
#include "study/report/prepared_analysis.h"

#include <math.h>

/* The curve has at most this many points, evenly spaced. */
enum { DEFAULT_POINTS = 8, POINTS_WITH_UP_TO = 16, DEFAULT_UP_TO = 48 };

/* Sizes are whole balanced rounds, and at least two participants. */
static bool run_sizes(CommandContext *context, const PowerDesc *desc, cJSON *table) {
    size_t period = schedule_period(desc->protocol);
    size_t only = command_option_number(context, "participants", 0);
    size_t most = command_option_number(context, "up-to",
                                        period * 2 > DEFAULT_UP_TO ? period * 2 : DEFAULT_UP_TO);
    size_t stride = period * (size_t)ceil((double)most / (double)period /
                                          (command_option(context, "up-to") ? POINTS_WITH_UP_TO
                                                                            : DEFAULT_POINTS));
    size_t first = only ? only : stride > 1 ? stride : 2;
    if (only % period != 0 || (!only && first > most) || first > MAX_POWER_PARTICIPANTS) {
        error_in(&context->error, desc->protocol->file,
                 "this design is balanced for multiples of %zu participants, and up to 10,000 can "
                 "be simulated",
                 period);
        return error_hint(&context->error, "give such a number to --participants or --up-to");
    }
    bool ok = true;
    for (size_t size = first; ok && size <= (only ? only : most); size += stride) {
        fprintf(stderr, "%s: %zu replicates of %zu participants\n",
                analysis_response_column(&desc->analysis, &context->arena), desc->replicates, size);
        ok = power_estimate(desc, size, table, &context->error);
    }
    return ok;
}

static void add_to_document(HtmlDocument *document, const PowerDesc *desc, const cJSON *table,
                            Arena *arena) {
    const char *effects =
        desc->pilot ? "the pilot's" : "those of the protocol's simulation section";
    const char *caption = text_format(
        arena,
        "The share of %zu simulated studies with p < %g, with 95%% intervals. Effects are %s.",
        desc->replicates, desc->alpha, desc->no_effects ? "absent" : effects);
    document_heading(document, 2, "%s: %s (trials: %s)", desc->analysis.test,
                     desc->analysis.formula, power_trials_text(desc->analysis.only, arena));
    document_figure(document, "power", caption,
                    (FigureDesc){.kind = FIGURE_LINES,
                                 .series = "term",
                                 .x = "participants",
                                 .y = "power",
                                 .x_title = "Participants",
                                 .y_title = "Power",
                                 .from_zero = true},
                    table);
    document_table(document, "power", caption, table);
}

static bool run_formulas(CommandContext *context, PowerDesc desc) {
    Analyses plan;
    if (!power_plan(&desc, command_option(context, "formula"), command_option(context, "block"),
                    &context->arena, &plan, &context->error))
        return false;
    cJSON *tests = cJSON_AddArrayToObject(desc.result, "analyses");
    cJSON *all = cJSON_AddArrayToObject(desc.result, "power");
    HtmlDocument document;
    const char *folder = command_option(context, "out");
    if (folder)
        document_start(&document, folder, "power",
                       text_format(&context->arena, "Power: %s", desc.protocol->title),
                       "Simulated data");
    bool ok = true;
    for (size_t i = 0; i < plan.count && ok; i++) {
        desc.analysis = plan.items[i];
        result_add_row(tests,
                       FIELDS(STR("trials", power_trials_text(desc.analysis.only, &context->arena)),
                              STR("test", desc.analysis.test),
                              STR("formula", desc.analysis.formula), NUM("analysis", i + 1)));
        cJSON *table = cJSON_CreateArray();
        ok = run_sizes(context, &desc, table);
        if (ok && folder)
            add_to_document(&document, &desc, table, &context->arena);
        while (table->child)
            cJSON_AddItemToArray(
                all, result_put(cJSON_DetachItemFromArray(table, 0),
                                FIELDS(STR("test", desc.analysis.test), NUM("analysis", i + 1))));
        cJSON_Delete(table);
    }
    for (const cJSON *note = result_rows(desc.result, "notes"); folder && note; note = note->next)
        document_paragraph(&document, false, "%s", note->valuestring);
    return folder ? document_finish(&document, ok, &context->error) : ok;
}

static void note_assumptions(const PowerDesc *desc) {
    double effect_sd = desc->protocol->effect_sd;
    if (desc->pilot && desc->pilot->kinds.has[KIND_SIMULATED])
        result_note(desc->result, "The pilot is itself simulated.");
    if (desc->pilot)
        return;
    result_put(desc->result, FIELDS(NUM("effect_sd", effect_sd)));
    if (effect_sd == 0)
        result_note(desc->result, "With `effect_sd: 0`, every simulated participant has the same "
                                  "effects. People differ, so this overstates the power.");
    else
        result_note(desc->result,
                    "Simulated participants differ in their effects, with `effect_sd: %g` in "
                    "`simulation`. If people differ more than that, the power is lower.",
                    effect_sd);
}

static bool check_block(CommandContext *context, const Protocol *protocol, const char *block) {
    Names blocks = {0};
    for (size_t i = 0; i < protocol->procedure.count; i++)
        if (protocol->procedure.items[i].block)
            names_add(&blocks, &context->arena, protocol->procedure.items[i].block->name);
    if (block ? names_find(blocks, block) != NOT_FOUND : blocks.count > 0)
        return true;
    error_in(&context->error, protocol->file,
             block ? "there is no block `%s`" : "there are no trials%s", block ? block : "");
    return error_suggest(&context->error, block ? block : "", blocks);
}

static bool run(CommandContext *context) {
    PowerDesc desc = {.protocol = command_protocol(context),
                      .no_effects = command_option(context, "no-effects") != NULL,
                      .replicates = command_option_number(context, "replicates", 1000),
                      .alpha = 0.05};
    if (!desc.protocol || !command_option_real(context, "alpha", &desc.alpha) ||
        !check_block(context, desc.protocol, command_option(context, "block")))
        return false;
    context->misused = desc.alpha <= 0 || desc.alpha >= 1;
    if (context->misused)
        return error_set(&context->error, "--alpha must lie between 0 and 1");
    desc.seed = command_option_number(context, "seed", desc.protocol->seed);
    const char *path = command_option(context, "pilot");
    StudyData pilot = {
        .databases = {path ? database_open(path, DATABASE_READ, &context->error) : NULL},
        .study_count = 1,
        .techniques = techniques_all()};
    NewFile data = {0};
    bool ok =
        (!path ||
         (pilot.databases[0] && study_data_load(&pilot, &context->arena, &context->error))) &&
        (!command_option(context, "save-data") ||
         file_start(command_option(context, "save-data"), &context->arena, &data, &context->error));
    desc.data = data.stream;
    cJSON *result = result_put(
        cJSON_CreateObject(), FIELDS(NUM("replicates", desc.replicates), NUM("alpha", desc.alpha)));
    desc.result = result;
    desc.pilot = path ? &pilot : NULL;
    note_assumptions(&desc);
    ok = ok && run_formulas(context, desc) && (!data.stream || file_finish(&data, &context->error));
    if (data.stream)
        file_abandon(&data);
    if (ok)
        command_print_result(context, result);
    cJSON_Delete(result);
    database_close(pilot.databases[0]);
    return ok;
}

const Command power_command = {
    .name = "power",
    .operand = "PROTOCOL",
    .summary = "Gives power against the number of participants, by simulation.",
    .example = "power tiltmap-1 --block region --out power",
    .run = run,
    .options =
        {{.name = "out", .value = "DIR", .help = "also write the table and a plot there"},
         {.name = "pilot",
          .value = "DB",
          .help = "take effects from this data, not from the protocol's `simulation`"},
         {.name = "formula",
          .value = "F",
          .help = "a mixed model, or \"TEST: FORMULA\"; without this, those of the plan"},
         {.name = "block", .value = "NAME", .help = "only this block's trials"},
         {.name = "up-to",
          .value = "N",
          .help = "the most participants to try (default 48)",
          .whole = {2, MAX_POWER_PARTICIPANTS}},
         {.name = "participants",
          .value = "N",
          .help = "just this many",
          .whole = {2, MAX_POWER_PARTICIPANTS}},
         {.name = "replicates", .value = "N", .help = "default 1000", .whole = {1, 1e7}},
         {.name = "alpha", .value = "P", .help = "default 0.05"},
         {.name = "no-effects", .help = "leave every effect out, to see the rate of false alarms"},
         {.name = "seed", .value = "S", .help = "default: the protocol's", .whole = {0, 9e15}},
         {.name = "save-data", .value = "F.csv", .help = "keep every replicate's rows"},
         OPTION_JSON},
};
