#include "study/power/power_request.h"

void power_note(const PowerDesc *desc, const char *note) {
    for (const cJSON *old = result_rows(desc->result, "notes"); old; old = old->next)
        if (text_equal(old->valuestring, note))
            return;
    result_note(desc->result, "%s", note);
}

const char *power_trials_text(Names only, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i + 1 < only.count; i += 2)
        text_add(&text, "%s%s=%s", i ? "," : "", only.items[i], only.items[i + 1]);
    return text.length ? text.chars : "all";
}
