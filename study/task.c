#include "study/task.h"
#include "study/sources/points.h"
#include "study/tasks/forest_tasks.h"
#include "study/tasks/table_task.h"
#include "study/terrain.h"

#include <math.h>
#include <string.h>

static const Task *const tasks[] = {&comparison_task,   &region_task,         &tile_task,
                                    &given_task,        &terrain_value_task,  &terrain_higher_task,
                                    &terrain_mean_task, &forest_most_task,    &forest_ratio_task,
                                    &correlation_task,  &strongest_pair_task, &rows_in_range_task,
                                    &outlier_row_task};

Names task_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        names_add(&names, arena, tasks[i]->schema.name);
    return names;
}

const Task *task_at(size_t index) {
    return tasks[index];
}

Stimulus stimulus_of_dataset(const Dataset *dataset, Arena *arena) {
    size_t count = dataset->areas.count;
    double *values = ARENA_NEW(arena, double, count);
    if (count > 0)
        memcpy(values, dataset->values, count * sizeof(double));
    return (Stimulus){
        .dataset = dataset,
        .values = values,
        .targets = ARENA_NEW(arena, bool, count),
        .truth = NAN,
    };
}

double absolute_error(double truth, double answer) {
    return fabs(answer - truth);
}

double binary_error(double truth, double answer) {
    return isnan(truth) ? NAN : (double)(answer != truth);
}

const char *task_prompt(const TaskRequest *request, Arena *arena, ...) {
    char prompt[4096];
    va_list arguments;
    va_start(arguments, arena);
    text_fill_v(prompt, sizeof prompt, settings_text(request->settings, "prompt"), arguments);
    va_end(arguments);
    return text_copy(arena, prompt);
}

Response task_choice_of_shown(const TaskRequest *request, Names options, Arena *arena) {
    if (!request->pointing)
        return (Response){RESPONSE_CHOICE, .options = options};
    double *numbers = ARENA_NEW(arena, double, options.count);
    for (size_t i = 0; i < options.count; i++)
        numbers[i] = (double)i + 1;
    return (Response){RESPONSE_POINT, .candidates = numbers, .candidate_count = options.count};
}
