#include "vis/terrain/targets.h"

static Vec3 ground_at(const TerrainModel *model, Point place) {
    const Terrain *terrain = &model->terrain;
    double share = (terrain_height_m(terrain, place) - terrain->lowest_m) /
                   (terrain->highest_m - terrain->lowest_m);
    return pose_point(model->pose,
                      xyz((float)place.x * model->width_m, (float)place.y * model->width_m,
                          isfinite(share) ? (float)share * model->relief_m : 0));
}

static void add_outline(const TerrainModel *model, size_t zone, Targets *targets) {
    const DataTable *table = data_tables_find(&model->terrain.dataset->tables, "outlines");
    const double *zones = data_table_values(table, "zone");
    const double *rings = data_table_values(table, "ring");
    const double *holes = data_table_values(table, "hole");
    const double *x = data_table_values(table, "x");
    const double *y = data_table_values(table, "y");
    Vec3 *corners = NULL;
    size_t count = 0;
    for (size_t row = 0; zones && rings && holes && x && y && row < table->rows; row++) {
        if (zones[row] != (double)zone)
            continue;
        ARENA_PUSH(targets->arena, corners, count, ground_at(model, (Point){x[row], y[row]}));
        if (row + 1 < table->rows && zones[row + 1] == zones[row] && rings[row + 1] == rings[row])
            continue;
        targets_add_ring(targets, corners, count, holes[row] != 0);
        count = 0;
    }
}

void terrain_list_targets(const TerrainModel *model, Targets *targets) {
    targets->can_approach = true;
    for (size_t i = 0; i < model->target_count; i++) {
        size_t zone = model->targets[i].zone;
        Target *target =
            targets_add(targets, "area %s", data_column_level(model->terrain.ids, zone));
        if (model->targets[i].letter)
            target->answer = targets_lettered_answer(targets, i);
        Vec3 foot = terrain_model_point(model, zone);
        target_set_place(target, pose_point(model->pose, xyz(foot.x, foot.y, 0)));
        add_outline(model, zone, targets);
    }
}
