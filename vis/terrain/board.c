#include "vis/terrain/board.h"

#include "vis/terrain/pen.h"

static const float em_m = 0.024F; /* for a model 1 m wide */
static const float margin_ems = 1.2F;
static const float height_ems = 10.6F;
static const float pie_radius_ems = 2.7F;
static const float lean_deg = 10;

const char *const board_phrases[] = {"Unclassed", "Equal intervals",
                                     "Quantiles", "Box plot",
                                     "No data",   "Generated values",
                                     "Areas",     "Min",
                                     "Median",    "Max",
                                     "Mean",      "SD",
                                     NULL};

static float half_width_ems(const TerrainModel *model) {
    return margin_ems + (HALF_EMS + (model->statistics ? HALF_EMS + 2 * margin_ems : 0)) / 2;
}

/* Its origin is the middle of the top of what is written. */
static Pose plane_of(const TerrainModel *model) {
    Vec3 foot = xyz(0, terrain_model_half_size(model).y + 0.025F * model->width_m,
                    model->relief_m + 0.015F * model->width_m);
    Pose hinge =
        pose_compose(model->pose, pose_at(foot, 0, fmaxf(model->start_tilt_deg - lean_deg, 0)));
    hinge.position =
        pose_point(hinge, xyz(0, (height_ems + margin_ems) * em_m * model->width_m, 0));
    return hinge;
}

Vec3 board_top(const TerrainModel *model) {
    return pose_point(plane_of(model), xyz(0, margin_ems * em_m * model->width_m, 0));
}

mat4s board_pie(const TerrainModel *model) {
    float em = em_m * model->width_m;
    Vec3 centre = xyz((margin_ems + pie_radius_ems) * em, -pie_radius_ems * em, 0);
    return glms_scale_uni(glms_translate(pose_matrix(plane_of(model)), centre),
                          pie_radius_ems * em);
}

bool board_faces(const TerrainModel *model, Vec3 viewer) {
    return pose_point(pose_inverse(plane_of(model)), viewer).z > 0;
}

void board_sketch(const TerrainModel *model, Vec3 viewer, Sketch *sketch) {
    float half = half_width_ems(model);
    Pen pen = {model, sketch, em_m * model->width_m, margin_ems - half};
    sketch->plane = plane_of(model);
    sketch_box(sketch,
               pen_box(pen, -margin_ems, -margin_ems, 2 * half, height_ems + 2 * margin_ems),
               0.6F * pen.em, 0, rgb(THEME_PANEL));
    if (!board_faces(model, viewer))
        return;
    pen_legend(pen);
    if (!model->statistics)
        return;
    pen.left = margin_ems;
    pen_rule(pen, -margin_ems - 0.03F, 0, 0.06F, height_ems, THEME_CONTROL);
    pen_statistics(pen);
}
