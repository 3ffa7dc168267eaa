#include "app/frame/vis_instances.h"

void *vis_instance(VisInstances *instances, const Vis *vis) {
    for (size_t i = 0; i < instances->count; i++)
        if (instances->items[i].vis == vis)
            return instances->items[i].self;
    VisInstance created = {.vis = vis, .self = vis->create(instances->arena)};
    ARENA_PUSH(instances->arena, instances->items, instances->count, created);
    return created.self;
}
