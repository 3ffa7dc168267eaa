/* What lies behind the rows of a plot. */
#include "vis/imaxes/dress.h"

#include "vis/imaxes/marks.h"

#include <math.h>

enum { MAX_GRIDS = 36 }; /* cells; more are too small to need one */
static const float plate_opacity = 0.88F;

/* As in shaders/imaxes/plate.vert. */
typedef struct {
    vec4s corners[4];
    Colour colour;
} Plate;

static const BatchKind plates = {
    {"imaxes/plate.vert", "imaxes/flat.frag"}, PASS_BLENDED, sizeof(Plate), 6};

static void add_plate(Dress *dress, Stick one, Stick other, float opacity) {
    batch_add(&dress->plates, &(Plate){{glms_vec4(one.start, 1), glms_vec4(one.end, 1),
                                        glms_vec4(other.start, 1), glms_vec4(other.end, 1)},
                                       faded(rgb(PLATE_COLOUR), opacity)});
}

static Stick shifted(Stick stick, Vec3 way, float amount) {
    return (Stick){along(stick.start, way, amount), along(stick.end, way, amount)};
}

/* The face of a facet that two of its spans make from a corner. */
static void add_face(Dress *dress, const Facet *facet, Vec3 corner, const size_t spans[2],
                     bool grid) {
    for (size_t i = 0; i < 2; i++) {
        Stick edge = {corner, glms_vec3_add(corner, facet->spans[spans[i]])};
        Vec3 way = facet->spans[spans[1 - i]];
        Stick far = shifted(edge, way, 1);
        if (i == 0)
            add_plate(dress, edge, far, plate_opacity);
        sketch_line(&dress->under, far.start, far.end, 0.001F, rgb(0x5A616C));
        if (facet->dimensions == 3)
            sketch_line(&dress->under, edge.start, edge.end, 0.001F, rgb(0x5A616C));
        const Ruler *ruler = &dress->rulers[facet->axes[spans[1 - i]]];
        for (size_t tick = 0; grid && tick < ruler->count; tick++) {
            Stick line = shifted(edge, way, ruler->items[tick].place);
            sketch_line(&dress->under, line.start, line.end, 0.0006F, rgb(0x3D434C));
        }
    }
}

/* A box has walls only on its far sides. */
static void add_facet(Dress *dress, const Facet *facet, bool grid) {
    for (size_t normal = facet->dimensions == 2 ? 2 : 0; normal < 3; normal++) {
        float ahead =
            glms_vec3_dot(facet->spans[normal], glms_vec3_sub(facet->centre, dress->viewer));
        add_face(dress, facet, along(facet->origin, facet->spans[normal], ahead > 0 ? 1 : 0),
                 (size_t[]){(normal + 1) % 3, (normal + 2) % 3}, grid);
    }
}

void dress_plots(Dress *dress, const Workspace *workspace, Graphics *graphics) {
    const Plots *plots = &workspace->plots;
    batch_begin(&dress->plates, &plates, graphics);
    for (size_t i = 0; i < plots->facet_count; i++)
        add_facet(dress, &plots->facets[i], plots->facet_count <= MAX_GRIDS);
    for (const Link *link = plots->links; link < plots->links + plots->link_count; link++) {
        Stick one = workspace->sticks[link->ends[0].axes[0]];
        Stick other = workspace->sticks[link->ends[1].axes[0]];
        float alike = glms_vec3_dot(stick_direction(one), stick_direction(other));
        if (link->ends[0].dimensions + link->ends[1].dimensions == 2)
            add_plate(dress, one, alike < 0 ? (Stick){other.end, other.start} : other,
                      plate_opacity * glm_smoothstep(0.5F, 0.95F, fabsf(alike)));
    }
    AxisSet histograms = workspace_histograms(workspace);
    FOR_AXES(i, histograms) {
        float height_m = 1.08F * HISTOGRAM_HEIGHT * workspace->axis_m;
        add_plate(dress, workspace->sticks[i],
                  shifted(workspace->sticks[i], workspace->axes[i].outward, -height_m),
                  plate_opacity);
    }
}
