#include "vis/terrain/info_panel.h"

#include "vis/draw/theme.h"
#include "vis/terrain/draw_legends.h"
#include "vis/terrain/draw_statistics.h"

static const float em_m = 0.024F; /* for a model 1 m wide */
static const float margin_ems = 1.2F;
static const float height_ems = 10.6F;
static const float pie_radius_ems = 2.7F;
static const float lean_deg = 10;

static float half_width_ems(const TerrainModel *model) {
    return margin_ems +
           (TERRAIN_SECTION_EMS + (model->statistics ? TERRAIN_SECTION_EMS + 2 * margin_ems : 0)) /
               2;
}

/* The origin is at the top of the sections, halfway across the panel. */
static Pose plane_of(const TerrainModel *model) {
    Vec3 foot = xyz(0, terrain_model_half_size(model).y + 0.025F * model->width_m,
                    model->relief_m + 0.015F * model->width_m);
    Pose hinge =
        pose_compose(model->pose, pose_at(foot, 0, fmaxf(model->start_tilt_deg - lean_deg, 0)));
    hinge.position =
        pose_point(hinge, xyz(0, (height_ems + margin_ems) * em_m * model->width_m, 0));
    return hinge;
}

Vec3 terrain_panel_top(const TerrainModel *model) {
    return pose_point(plane_of(model), xyz(0, margin_ems * em_m * model->width_m, 0));
}

mat4s terrain_pie_to_world(const TerrainModel *model) {
    float em = em_m * model->width_m;
    Vec3 centre = xyz((margin_ems + pie_radius_ems) * em, -pie_radius_ems * em, 0);
    return glms_scale_uni(glms_translate(pose_matrix(plane_of(model)), centre),
                          pie_radius_ems * em);
}

bool terrain_panel_faces(const TerrainModel *model, Vec3 viewer) {
    return pose_point(pose_inverse(plane_of(model)), viewer).z > 0;
}

void terrain_add_panel(const TerrainModel *model, Vec3 viewer, Sketch *sketch) {
    float half = half_width_ems(model);
    TerrainSection left = {
        .sketch = sketch, .em_m = em_m * model->width_m, .left_ems = margin_ems - half};
    sketch->plane = plane_of(model);
    sketch_box(
        sketch,
        terrain_section_box(left, -margin_ems, -margin_ems, 2 * half, height_ems + 2 * margin_ems),
        0.6F * left.em_m, 0, rgb(THEME_PANEL));
    if (!terrain_panel_faces(model, viewer))
        return;
    terrain_add_legends(left, model);
    if (!model->statistics)
        return;
    TerrainSection right = left;
    right.left_ems = margin_ems;
    terrain_section_fill(right, -margin_ems - 0.03F, 0, 0.06F, height_ems, THEME_CONTROL);
    terrain_add_statistics(right, &model->summary);
}
