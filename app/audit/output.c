#include "app/audit/output.h"

#include <string.h>

enum { LINE_COLUMNS = 100 };

static const char *quoted_for_shell(const char *path, Arena *arena) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    if (path[strspn(path, plain)] == '\0')
        return path;
    Text text = text_start(arena);
    for (const char *c = path; *c; c++)
        text_add(&text, *c == '\'' ? "'\\'%c" : "%c", *c);
    return text_format(arena, "'%s'", text.chars);
}

static const char *example_command(const AuditFigure *figure, Arena *arena) {
    static const double enlarged_to_deg = 30;
    const Schedule *schedule = figure->example->schedule;
    const Step *step = figure->example->step;
    Text text = text_start(arena);
    text_add(&text, "vistrial render %s --slot %zu",
             quoted_for_shell(schedule->protocol->file, arena), schedule->slot);
    if (step->kind == STEP_TRIAL)
        text_add(&text, " --trial %zu --headset", step->trial);
    else
        text_add(&text, " --step %td --headset", step - schedule->steps + 1);
    if (figure->span_deg > 0)
        text_add(&text, " --turn %.0f --down %.0f --zoom %.0f",
                 fmod(round(figure->look.right_deg) + 360, 360),
                 fmod(360 - round(figure->look.up_deg), 360),
                 100 * fmax(1, fmin(10, floor(enlarged_to_deg / figure->span_deg))));
    text_add(&text, " -o example.png");
    return text.chars;
}

static size_t trial_count(const Audit *audit) {
    size_t count = 0;
    for (size_t i = 0; i < audit->sample.steps.count; i++)
        count += audit->sample.steps.items[i]->block != NULL;
    return count;
}

/* Breaks the text at spaces. Later lines are indented by four. */
static void print_wrapped(const char *start, const char *text) {
    size_t column = strlen(start);
    fputs(start, stdout);
    for (bool first = true; *text; first = false) {
        size_t length = strcspn(text, " \n");
        if (!first && column + 1 + length > LINE_COLUMNS) {
            fputs("\n    ", stdout);
            column = 4;
        } else if (!first) {
            putchar(' ');
            column++;
        }
        printf("%.*s", (int)length, text);
        column += length;
        text += length + strspn(text + length, " \n");
    }
    putchar('\n');
}

static const char *heading_of(AuditCode code, AuditScope scope, Arena *arena) {
    const char *where = audit_scope_text(scope, arena);
    return text_format(arena, *where ? "%s (%s)" : "%s%s", audit_code_name(code), where);
}

static void print_findings(const Audit *audit, bool accepted) {
    for (AuditCode code = 0; code < AUDIT_CODE_COUNT; code++) {
        for (const AuditFigure *figure = audit->figures;
             figure < audit->figures + audit->figure_count; figure++) {
            if (figure->code != code || !figure->found || accepted != (figure->acceptance != NULL))
                continue;
            printf("\n%s: %s\n", accepted ? "Accepted" : "Found",
                   heading_of(code, figure->scope, audit->arena));
            print_wrapped("  ", figure->text);
            if (accepted) {
                print_wrapped("  reason: ", figure->acceptance->reason);
                continue;
            }
            printf("  example: %s\n", example_command(figure, audit->arena));
            print_wrapped("  remedy: ", figure->remedy);
        }
    }
}

/* It is 1 at the limit, and less on the side that passes. For a guess, it goes by p. */
static double nearness_to_limit(const AuditFigure *figure) {
    if (figure->chance > 0)
        return 1 - figure->p + 1e-3 * figure->value / figure->limit;
    if (figure->low_is_bad)
        return figure->limit / figure->value;
    return figure->limit > 0 ? figure->value / figure->limit : 0;
}

static void print_passes(const Audit *audit) {
    const char *title = "\nPassed, each with the figure that is nearest to its limit\n";
    for (AuditCode code = 0; code < AUDIT_CODE_COUNT; code++) {
        const AuditFigure *nearest = NULL;
        bool found = false;
        for (const AuditFigure *figure = audit->figures;
             figure < audit->figures + audit->figure_count; figure++) {
            if (figure->code != code)
                continue;
            found = found || figure->found;
            if (!nearest || nearness_to_limit(figure) > nearness_to_limit(nearest))
                nearest = figure;
        }
        if (found || !nearest)
            continue;
        fputs(title, stdout);
        title = "";
        print_wrapped("  ",
                      text_format(audit->arena, "%s: %s",
                                  heading_of(code, nearest->scope, audit->arena), nearest->text));
    }
}

static void print_remarks(const char *title, AuditRemarks remarks, Arena *arena) {
    if (remarks.count > 0)
        printf("\n%s\n", title);
    for (const AuditRemark *at = remarks.items; at < remarks.items + remarks.count; at++)
        print_wrapped(
            "  ", text_format(arena, "%s: %s", heading_of(at->code, at->scope, arena), at->text));
}

void audit_print(const Audit *audit) {
    const Protocol *protocol = audit->sample.protocol;
    size_t trials = trial_count(audit);
    printf("Audit of %s: %s\n", protocol->file, protocol->title);
    printf("Generated %zu trial%s for %zu participant%s, and drew %zu scene%s.\n", trials,
           text_plural(trials), audit->sample.participants, text_plural(audit->sample.participants),
           audit->steps_drawn, text_plural(audit->steps_drawn));
    print_findings(audit, false);
    print_findings(audit, true);
    print_passes(audit);
    print_remarks("Not checked", audit->not_checked, audit->arena);
    print_remarks("Notes", audit->notes, audit->arena);
    size_t count = audit_unaccepted_count(audit);
    if (count == 0)
        puts("\nThe protocol passes.");
    else
        printf("\n%zu finding%s to mend, or to accept with `audit: {accept: {CODE: REASON}}`.\n",
               count, text_plural(count));
}

static void put_text_or_null(cJSON *object, const char *key, const char *text) {
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

static cJSON *add_remark(cJSON *list, AuditRemark remark) {
    cJSON *row = result_add_row(list, FIELDS(STR("code", audit_code_name(remark.code))));
    put_text_or_null(row, "block", remark.scope.block);
    put_text_or_null(row, "condition", remark.scope.condition);
    put_text_or_null(row, "factor", remark.scope.factor);
    return result_put(row, FIELDS(STR("text", remark.text)));
}

static cJSON *add_figure(cJSON *list, const AuditFigure *figure) {
    cJSON *row = add_remark(
        list, (AuditRemark){.code = figure->code, .scope = figure->scope, .text = figure->text});
    result_put(row, FIELDS(STR("measure", figure->measure), NUM("value", figure->value),
                           NUM("limit", figure->limit)));
    if (figure->trials > 0)
        result_put(row, FIELDS(NUM("trials", figure->trials)));
    if (figure->chance > 0)
        result_put(row, FIELDS(NUM("chance", figure->chance), NUM("p", figure->p)));
    return row;
}

cJSON *audit_json(const Audit *audit) {
    cJSON *root =
        result_put(cJSON_CreateObject(), FIELDS(STR("protocol", audit->sample.protocol->file),
                                                NUM("participants", audit->sample.participants),
                                                NUM("trials_generated", trial_count(audit)),
                                                NUM("scenes_drawn", audit->steps_drawn)));
    cJSON_AddBoolToObject(root, "passed", audit_unaccepted_count(audit) == 0);
    cJSON *findings = cJSON_AddArrayToObject(root, "findings");
    cJSON *figures = cJSON_AddArrayToObject(root, "figures");
    for (const AuditFigure *figure = audit->figures; figure < audit->figures + audit->figure_count;
         figure++) {
        cJSON_AddBoolToObject(add_figure(figures, figure), "found", figure->found);
        if (!figure->found)
            continue;
        cJSON *finding = result_put(add_figure(findings, figure),
                                    FIELDS(STR("example", example_command(figure, audit->arena)),
                                           STR("remedy", figure->remedy)));
        cJSON_AddBoolToObject(finding, "accepted", figure->acceptance != NULL);
        put_text_or_null(finding, "reason", figure->acceptance ? figure->acceptance->reason : NULL);
    }
    cJSON *not_checked = cJSON_AddArrayToObject(root, "not_checked");
    for (size_t i = 0; i < audit->not_checked.count; i++)
        add_remark(not_checked, audit->not_checked.items[i]);
    cJSON *notes = cJSON_AddArrayToObject(root, "notes");
    for (size_t i = 0; i < audit->notes.count; i++)
        add_remark(notes, audit->notes.items[i]);
    return root;
}
