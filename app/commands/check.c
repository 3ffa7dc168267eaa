#include "app/commands/commands.h"
#include "study/design/balance.h"
#include "study/simulation/pace.h"
#include "study/tasks/trial.h"

#include <math.h>
#include <string.h>

enum { MAX_STEPS_COUNTED = 5 * 1000 * 1000, WIDEST_TABLE = 12 };

static void print_datasets(const Protocol *protocol) {
    Names names = protocol->factors[protocol->dataset_factor].levels;
    if (names.count == 1 && text_equal(protocol->datasets[0].kind, "none"))
        return;
    puts("\nDatasets");
    for (size_t i = 0; i < names.count; i++) {
        const Dataset *dataset = &protocol->datasets[i];
        if (dataset->summary)
            printf("  %s: %s\n", names.items[i], dataset->summary);
        else
            printf("  %s: %s%s\n", names.items[i], dataset->kind,
                   dataset->generated ? ", generated" : "");
        for (size_t note = 0; note < dataset->notes.count; note++)
            printf("    %s\n", dataset->notes.items[note]);
    }
}

static void print_factors(const Protocol *protocol, Arena *arena) {
    puts("\nFactors");
    for (const Factor *factor = protocol->factors;
         factor < protocol->factors + protocol->factor_count; factor++) {
        bool varied = factor->crossed || factor->order == ORDER_BETWEEN;
        printf("  %s (%s): %s\n", factor->name,
               varied           ? order_name(factor->order)
               : factor->tabled ? "from a table"
                                : "not crossed",
               names_join((Names){factor->levels.items, factor->design_count}, arena));
    }
}

static void print_length(const Schedule *schedule) {
    const Procedure *procedure = &schedule->protocol->procedure;
    size_t totals[3] = {0};
    puts("\nEach participant");
    for (const ProcedureEntry *item = procedure->items; item < procedure->items + procedure->count;
         item++) {
        size_t counts[3] = {0}; /* scored, practice, and checks of attention */
        for (const Step *step = schedule->steps;
             item->block && step < schedule->steps + schedule->count; step++)
            if (step->entry == item)
                counts[step->practice ? 1 : step_is_scored(schedule->protocol, step) ? 0 : 2]++;
        if (item->block)
            printf("  block %s: %zu scored and %zu practice trials of the %s task\n",
                   item->block->name, counts[0], counts[1], item->block->task->schema.name);
        for (size_t i = 0; i < COUNT_OF(totals); i++)
            totals[i] += counts[i];
    }
    size_t questions = 0;
    for (size_t i = 0; i < schedule->count; i++)
        questions += schedule->steps[i].kind == STEP_QUESTION;
    printf("  in all: %zu scored trial%s, %zu practice trial%s, ", totals[0],
           text_plural(totals[0]), totals[1], text_plural(totals[1]));
    if (totals[2] > 0)
        printf("%zu check%s of attention, ", totals[2], text_plural(totals[2]));
    printf("%zu question%s\n", questions, text_plural(questions));
    printf("  about %.0f min, if a trial's looking takes %g s\n",
           ceil(pace_of_schedule_s(schedule, 0, schedule->protocol->simulated.time_s) / 60),
           schedule->protocol->simulated.time_s);
}

static void print_counts(const char *title, const Factor *factor, const size_t *counts,
                         size_t columns) {
    size_t n = factor->design_count;
    int width = 0;
    for (size_t row = 0; row < n; row++)
        width = (int)fmax(width, (double)strlen(factor->levels.items[row]));
    printf("  %s: %s\n", factor->name, title);
    for (size_t row = 0; row < n; row++) {
        printf("    %-*s", width, factor->levels.items[row]);
        for (size_t column = 0; column < columns; column++)
            printf(" %4zu", counts[row * n + column]);
        putchar('\n');
    }
}

static void print_balance(const Schedule *schedule, Arena *arena) {
    const Protocol *protocol = schedule->protocol;
    size_t period = schedule_period(protocol);
    if (period == 1) {
        puts("\nBalance: nothing is counterbalanced, so any number of participants will do");
        return;
    }
    printf("\nBalance: recruit a multiple of %zu participants\n", period);
    if (period * schedule->count > MAX_STEPS_COUNTED)
        return;
    const Balance *balances = balance_of_slots(protocol, period, arena);
    for (size_t i = 0; i < protocol->factor_count; i++) {
        const Factor *factor = &protocol->factors[i];
        size_t n = factor->design_count;
        if (order_row_count(factor->order, n) == 1 || n > WIDEST_TABLE)
            continue;
        if (factor->order == ORDER_BETWEEN) {
            print_counts("participants in each group", factor, balances[i].positions, 1);
        } else if (factor->crossed) {
            print_counts("times in each position", factor, balances[i].positions, n);
            print_counts("carry-over, as times followed by each level", factor, balances[i].follows,
                         n);
        }
    }
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    if (!protocol)
        return false;
    Schedule schedule = schedule_make(protocol, 1, &context->arena);
    printf("%s is ready to run: %s\n", protocol->file, protocol->title);
    print_datasets(protocol);
    print_factors(protocol, &context->arena);
    print_length(&schedule);
    print_balance(&schedule, &context->arena);
    return true;
}

const Command check_command = {
    "check",
    "PROTOCOL",
    "Reports every error, or the design, its balance and its length.",
    "check my-study/protocol.yaml",
    run,
    {{0}},
};
