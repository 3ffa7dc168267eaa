#include "vis/terrain/targets.h"

/* In the model's frame. */
static Vec3 ground_at(const TerrainModel *model, Point place) {
    const Terrain *terrain = &model->terrain;
    double share = (terrain_height_m(terrain, place) - terrain->lowest_m) /
                   (terrain->highest_m - terrain->lowest_m);
    return xyz((float)place.x * model->width_m, (float)place.y * model->width_m,
               isfinite(share) ? (float)share * model->relief_m : 0);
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
        ARENA_PUSH(targets->arena, corners, count,
                   pose_point(model->pose, ground_at(model, (Point){x[row], y[row]})));
        if (row + 1 < table->rows && zones[row + 1] == zones[row] && rings[row + 1] == rings[row])
            continue;
        targets_add_ring(targets, corners, count, holes[row] != 0);
        count = 0;
    }
}

Vec3 terrain_pin_foot(const TerrainModel *model, size_t zone) {
    const Terrain *terrain = &model->terrain;
    const DataTable *table = data_tables_find(&terrain->dataset->tables, "outlines");
    const double *zones = data_table_values(table, "zone");
    const double *rings = data_table_values(table, "ring");
    const double *x = data_table_values(table, "x");
    const double *y = data_table_values(table, "y");
    Point inside = {terrain->x[zone], terrain->y[zone]};
    Point foot = {inside.x, INFINITY};
    for (size_t row = 0, first = 0; zones && rings && x && y && row < table->rows; row++) {
        bool last =
            row + 1 == table->rows || zones[row + 1] != zones[row] || rings[row + 1] != rings[row];
        size_t next = last ? first : row + 1;
        first = last ? row + 1 : first;
        if (zones[row] != (double)zone || (x[row] <= inside.x) == (x[next] <= inside.x))
            continue;
        double crossing = y[row] + (y[next] - y[row]) * (inside.x - x[row]) / (x[next] - x[row]);
        foot.y = crossing >= inside.y ? fmin(foot.y, crossing) : foot.y;
    }
    bool on_ground = isfinite(foot.y) && !isnan(terrain_height_m(terrain, foot));
    return ground_at(model, on_ground ? foot : inside);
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
