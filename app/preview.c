#include "app/preview.h"

Step preview_exploration(const Protocol *protocol, Arena *arena) {
    Item *item = ARENA_NEW(arena, Item, 1);
    *item = (Item){
        .kind = ITEM_EXPLORE, .title.value.text = "", .text.value.text = "", .with = levels_none()};
    Step step = {.kind = STEP_EXPLORE, .item = item, .levels = levels_none(), .subject = NOT_FOUND};
    step.levels.of[protocol->condition_factor] = step.levels.of[protocol->dataset_factor] = 0;
    return step;
}

bool preview_choose_levels(Call *call, const Protocol *protocol, Levels *levels) {
    size_t factors[] = {protocol->condition_factor, protocol->dataset_factor};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        const Factor *factor = &protocol->factors[factors[i]];
        const char *name = call_text(call, factor->name);
        size_t level = name ? names_find(factor->levels, name) : levels->of[factors[i]];
        if (level == NOT_FOUND) {
            error_in(&call->error, protocol->file, "there is no %s `%s`", factor->name, name);
            return error_suggest(&call->error, name, factor->levels);
        }
        levels->of[factors[i]] = (uint16_t)level;
    }
    size_t condition = levels->of[factors[0]];
    if (condition == NO_LEVEL || levels->of[factors[1]] == NO_LEVEL)
        return true;
    Settings settings = settings_at(&protocol->conditions[condition], *levels);
    return dataset_suits(&protocol->datasets[levels->of[factors[1]]], &settings, &call->error);
}
