#include "data/parts.h"

#include <math.h>

Part *parts_add(Parts *parts, const char *name, size_t rows, Arena *arena) {
    Part *part = ARENA_NEW(arena, Part, 1);
    *part = (Part){name, rows};
    ARENA_PUSH(arena, parts->items, parts->count, part);
    return part;
}

Attribute *part_add(Part *part, const char *name, const char *about, Arena *arena) {
    ARENA_PUSH(arena, part->attributes, part->count,
               (Attribute){name, about, ARENA_NEW(arena, double, part->rows)});
    return &part->attributes[part->count - 1];
}

void part_put(Part *part, const char *name, const char *about, double value, Arena *arena) {
    part_add(part, name, about, arena)->values[0] = value;
}

const Part *parts_find(const Parts *parts, const char *name) {
    for (size_t i = 0; i < parts->count; i++)
        if (text_equal(parts->items[i]->name, name))
            return parts->items[i];
    return NULL;
}

const Attribute *part_attribute(const Part *part, const char *name) {
    for (size_t i = 0; part && i < part->count; i++)
        if (text_equal(part->attributes[i].name, name))
            return &part->attributes[i];
    return NULL;
}

const double *part_values(const Part *part, const char *name) {
    const Attribute *attribute = part_attribute(part, name);
    return attribute ? attribute->values : NULL;
}

double part_number(const Part *part, const char *name) {
    const double *values = part_values(part, name);
    return values && part->rows > 0 ? values[0] : NAN;
}

const char *attribute_level(const Attribute *attribute, size_t row) {
    double value = attribute->values[row];
    return value >= 0 && value < (double)attribute->levels.count
               ? attribute->levels.items[(size_t)value]
               : NULL;
}

Names part_names(const Part *part, Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < part->count; i++)
        names_add(&names, arena, part->attributes[i].name);
    return names;
}
