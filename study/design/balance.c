#include "study/design/balance.h"

static void count_slot(const Schedule *schedule, size_t factor, Balance *balance, Arena *scratch) {
    size_t n = balance->level_count;
    bool *met = ARENA_NEW(scratch, bool, n);
    size_t met_count = 0;
    size_t previous = NOT_FOUND;
    const ProcedureEntry *block = NULL;
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++) {
        size_t level = step->levels.of[factor];
        if (step->kind != STEP_TRIAL || step->practice || level >= n || met[level] ||
            step->entry->with.of[factor] != NO_LEVEL || (block && step->entry != block))
            continue;
        block = step->entry;
        met[level] = true;
        balance->positions[level * n + met_count++]++;
        if (previous != NOT_FOUND)
            balance->follows[previous * n + level]++;
        previous = level;
    }
}

Balance *balance_of_slots(const Protocol *protocol, size_t slots, Arena *arena) {
    Balance *balances = ARENA_NEW(arena, Balance, protocol->factor_count);
    for (size_t i = 0; i < protocol->factor_count; i++) {
        size_t n = protocol->factors[i].design_count;
        balances[i] = (Balance){.level_count = n,
                                .positions = ARENA_NEW(arena, size_t, n * n),
                                .follows = ARENA_NEW(arena, size_t, n * n)};
    }
    for (size_t slot = 1; slot <= slots; slot++) {
        Arena scratch = {0};
        Schedule schedule = schedule_make(protocol, slot, &scratch);
        for (size_t i = 0; i < protocol->factor_count; i++)
            count_slot(&schedule, i, &balances[i], &scratch);
        arena_clear(&scratch);
    }
    return balances;
}
