#include "study/task.h"

#include <math.h>
#include <string.h>

static const Task *const tasks[] = {&comparison_task, &region_task};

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
    return (Stimulus){
        .dataset = dataset,
        .values = memcpy(ARENA_NEW(arena, double, count), dataset->values, count * sizeof(double)),
        .targets = ARENA_NEW(arena, bool, count),
        .truth = NAN,
    };
}
