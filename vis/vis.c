#include "vis/vis.h"

#include "vis/honeycomb/honeycomb.h"
#include "vis/image/image.h"
#include "vis/imaxes/imaxes.h"
#include "vis/maps/maps.h"
#include "vis/terrain/terrain.h"
#include "vis/wedges/wedges.h"

static const VisKind *const kinds[] = {&choropleth_vis,   &prism_vis,  &bars_vis,      &tilt_vis,
                                       &side_by_side_vis, &toggle_vis, &hexbin_vis,    &image_vis,
                                       &terrain_vis,      &wedges_vis, &one_world_vis, &imaxes_vis};

size_t vis_kind_count(void) {
    return COUNT_OF(kinds);
}

const VisKind *vis_kind_at(size_t index) {
    return kinds[index];
}

size_t vis_kind_index(const Schema *schema) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (&kinds[i]->schema == schema)
            return i;
    return NOT_FOUND;
}

const VisKind *vis_kind_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (text_equal(kinds[i]->schema.name, name))
            return kinds[i];
    return NULL;
}
