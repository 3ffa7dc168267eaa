#include "study/power/power_request.h"

const char *power_level_of(const Protocol *protocol, const Step *step, const char *column) {
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (text_equal(protocol->factors[i].name, column))
            return step_level_name(protocol, step, i);
    return text_equal(column, "block") ? step->entry->block->name
                                       : step->entry->block->task->schema.name;
}

bool power_keeps(const Protocol *protocol, Names only, const Step *step) {
    bool kept = step_is_scored(protocol, step);
    for (size_t i = 0; kept && i + 1 < only.count; i += 2) {
        const char *level = power_level_of(protocol, step, only.items[i]);
        kept = level && text_equal(level, only.items[i + 1]);
    }
    return kept;
}

const char *power_trials_text(const PowerDesc *desc, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i + 1 < desc->only.count; i += 2)
        text_add(&text, "%s%s=%s", i ? "," : "", desc->only.items[i], desc->only.items[i + 1]);
    return text.length ? text.chars : "all";
}
