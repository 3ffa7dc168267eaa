#include "vis/imaxes/draw_backgrounds.h"

#include "vis/imaxes/draw_axes.h"
#include "vis/imaxes/draw_marks.h"

#include <math.h>

enum { MAX_CELLS_WITH_GRID = 36 }; /* with more, each is so small that a grid would be clutter */

/* The struct of shaders/imaxes/background.vert. */
typedef struct {
    vec4s corners[4];
    Colour colour;
} BackgroundQuad;

static const BatchKind background_quads = {
    .program = {.vertex = "imaxes/background.vert", .fragment = "imaxes/flat.frag"},
    .pass = PASS_BLENDED,
    .item_size = sizeof(BackgroundQuad),
    .vertices_per_item = 6};

static void draw_panel_between(ImaxesDrawing *drawing, AxisSegment one, AxisSegment other,
                               float opacity) {
    BackgroundQuad quad = {.corners = {glms_vec4(one.start, 1), glms_vec4(one.end, 1),
                                       glms_vec4(other.start, 1), glms_vec4(other.end, 1)},
                           .colour = faded(rgb(IMAXES_BACKGROUND_COLOUR), opacity)};
    batch_add(&drawing->backgrounds, &quad);
}

/* On the walls of shaders/imaxes/walls.glsl: in a 3D plot, those that are far from the viewer. */
static void draw_grids(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace,
                       const ImaxesFacet *facet) {
    for (size_t normal = facet->dimensions == 2 ? 2 : 0; normal < 3; normal++) {
        bool points_away =
            glms_vec3_dot(facet->spans[normal], glms_vec3_sub(facet->centre, drawing->viewer)) > 0;
        Vec3 corner = along(facet->origin, facet->spans[normal], points_away ? 1 : 0);
        for (size_t i = 1; i <= 2; i++) {
            size_t span = (normal + i) % 3;
            AxisSegment edge = {.start = corner, .end = glms_vec3_add(corner, facet->spans[span])};
            imaxes_draw_grid(drawing, &workspace->axes[facet->axes[span]], edge,
                             facet->spans[(normal + 3 - i) % 3]);
        }
    }
}

/* Between two linked axes. It fades as they turn away from parallel. */
static void draw_behind_link(ImaxesDrawing *drawing, AxisSegment one, AxisSegment other) {
    float cosine = glms_vec3_dot(axis_segment_direction(one), axis_segment_direction(other));
    if (cosine < 0)
        other = (AxisSegment){.start = other.end, .end = other.start};
    draw_panel_between(drawing, one, other,
                       IMAXES_PANEL_OPACITY * glm_smoothstep(0.5F, 0.95F, fabsf(cosine)));
}

void imaxes_draw_backgrounds(ImaxesDrawing *drawing, const ImaxesWorkspace *workspace) {
    const ImaxesPlots *plots = &workspace->plots;
    const AxisSegment *segments = workspace->segments;
    batch_begin(&drawing->backgrounds, &background_quads, drawing->under.quads.graphics);
    for (size_t i = 0; i < plots->facet_count && plots->facet_count <= MAX_CELLS_WITH_GRID; i++)
        draw_grids(drawing, workspace, &plots->facets[i]);
    for (size_t i = 0; i < plots->link_count; i++) {
        const ImaxesFacet *ends = plots->links[i].ends;
        if (ends[0].dimensions == 1 && ends[1].dimensions == 1)
            draw_behind_link(drawing, segments[ends[0].axes[0]], segments[ends[1].axes[0]]);
    }
    AxisSet histograms = imaxes_workspace_histograms(workspace);
    float height_m = 1.08F * HISTOGRAM_HEIGHT * workspace->axis_m;
    FOR_AXES(i, histograms) {
        draw_panel_between(drawing, segments[i],
                           axis_segment_moved(segments[i], workspace->axes[i].outward, -height_m),
                           IMAXES_PANEL_OPACITY);
    }
}
