#include "app/audit/results.h"

#include <assert.h>
#include <string.h>

void audit_add(Audit *audit, AuditFigure figure) {
    assert(figure.text && figure.measure && (!figure.found || (figure.example && figure.remedy)));
    const Acceptances *accepted = &audit->sample.protocol->accepted;
    for (size_t i = 0; figure.found && !figure.acceptance && i < accepted->count; i++)
        if (acceptance_covers(&accepted->items[i], figure.code, figure.scope))
            figure.acceptance = &accepted->items[i];
    ARENA_PUSH(audit->arena, audit->figures, audit->figure_count, figure);
}

void audit_not_checked(Audit *audit, AuditCode code, AuditScope scope, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AuditRemark remark = {
        .code = code, .scope = scope, .text = text_format_v(audit->arena, format, arguments)};
    va_end(arguments);
    ARENA_PUSH(audit->arena, audit->not_checked.items, audit->not_checked.count, remark);
}

void audit_note(Audit *audit, AuditCode code, AuditScope scope, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    AuditRemark remark = {
        .code = code, .scope = scope, .text = text_format_v(audit->arena, format, arguments)};
    va_end(arguments);
    ARENA_PUSH(audit->arena, audit->notes.items, audit->notes.count, remark);
}

AuditScope audit_scope_of(const SampledStep *step) {
    const Protocol *protocol = step->schedule->protocol;
    return (AuditScope){.block = step->block ? step->block->name : NULL,
                        .condition =
                            step_level_name(protocol, step->step, protocol->condition_factor)};
}

size_t audit_unaccepted_count(const Audit *audit) {
    size_t count = 0;
    for (size_t i = 0; i < audit->figure_count; i++)
        count += audit->figures[i].found && !audit->figures[i].acceptance;
    return count;
}

const char *audit_name_settings(const Schema *schema, const char *words, const char *fallback,
                                Arena *arena) {
    Names settings = schema_setting_names(schema, arena);
    Text text = text_start(arena);
    for (char *rest = text_copy(arena, words); rest;) {
        const char *word = text_split(&rest, " ");
        size_t length = strlen(word) + !text_ends_with(word, "_");
        for (size_t i = 0; i < settings.count; i++)
            if (strncmp(settings.items[i], word, length) == 0)
                text_add(&text, "%s`%s`", text.length > 0 ? " or " : "", settings.items[i]);
    }
    return text.length > 0 ? text.chars : fallback;
}
