#include "app/commands/commands.h"

#include "app/audit/audit.h"
#include "app/audit/output.h"
#include "app/displays/offscreen.h"

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    if (!protocol)
        return false;
    size_t participants =
        command_option_number(context, "participants", audit_usual_participants(protocol));
    /* Only its GL context is used. */
    DisplayDevice *display = offscreen_display_create(1, 1, true, context->fonts, &context->error);
    if (!display)
        return false;
    Audit audit;
    bool ok = audit_run(protocol, participants, display->graphics, &context->arena, &audit,
                        &context->error);
    display->destroy(display);
    if (!ok)
        return false;
    if (command_option(context, "json")) {
        cJSON *result = audit_json(&audit);
        command_print_result(context, result);
        cJSON_Delete(result);
    } else {
        audit_print(&audit);
    }
    context->error = (Error){0}; /* the findings have been printed, and are no error */
    return audit_unaccepted_count(&audit) == 0;
}

const Command audit_command = {
    .name = "audit",
    .operand = "PROTOCOL",
    .summary = "Looks for flaws that a reviewer would find. Exits with 1 if there are any.",
    .example = "audit my-study/protocol.yaml",
    .run = run,
    .options = {{.name = "participants",
                 .value = "N",
                 .whole = {1, 1000},
                 .help = "how many participants' trials to generate (default 24)"},
                OPTION_JSON},
};
