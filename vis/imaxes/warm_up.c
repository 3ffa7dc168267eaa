#include "vis/imaxes/warm_up.h"

void imaxes_place_every_kind_of_plot(ImaxesWorkspace *workspace) {
    workspace->present = 0;
    for (size_t i = 0; i < 6; i++) {
        Vec3 direction = {0};
        direction.raw[i % 3] = 1;
        Vec3 corner = xyz(i < 3 ? 0 : i < 5 ? 0.4F : 20, 0, -4);
        Pose pose = {.position = glms_vec3_scale(along(corner, direction, 0.5F), workspace->axis_m),
                     .orientation = imaxes_axis_orientation(direction)};
        imaxes_workspace_add_axis(workspace,
                                  imaxes_axis_create(workspace->table, i % workspace->table->count,
                                                     pose_compose(workspace->anchor, pose)));
    }
    imaxes_workspace_update_segments(workspace);
    ImaxesPlots *plots = &workspace->plots;
    plots->symbols = (GrammarSymbols){
        .items = {{.dimensions = 3, .axes = 0x7}, {.dimensions = 2, .axes = 0x18}}, .count = 2};
    imaxes_plots_find_facets(plots, workspace->segments, workspace->present);
    plots->links[0] = (FacetLink){.ends = {plots->facets[0], plots->facets[1]}};
    plots->link_count = 1;
}
