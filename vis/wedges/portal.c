#include "vis/wedges/portal.h"

static const float eye_off_centre_m = 0.045F;

size_t portal_world_along(const WorldSet *worlds, Pose ray) {
    ray = pose_compose(pose_inverse(worlds_floor(worlds)), ray);
    Vec3 forward = pose_forward(ray);
    float to_nearest = -glms_vec3_dot(ray.position, forward);
    float squared =
        to_nearest * to_nearest + PORTAL_RADIUS_M * PORTAL_RADIUS_M - glms_vec3_norm2(ray.position);
    if (squared < 0)
        return NOT_FOUND;
    float distance_m = to_nearest + sqrtf(squared);
    if (forward.y < 0)
        distance_m = fminf(distance_m, ray.position.y / -forward.y);
    float bearing_deg = bearing_towards(along(ray.position, forward, distance_m));
    for (size_t i = 0; i < MAX_WORLDS && distance_m > 0; i++) {
        const World *world = &worlds->items[i];
        if (world_is_seen(world) && bearing_deg >= world->from_deg && bearing_deg <= world->to_deg)
            return i;
    }
    return NOT_FOUND;
}

/* Tries balls that cover the wedge's floor and roof against the four sides of the view. */
bool portal_in_view(float from_deg, float to_deg, const mat4s *floor_to_clip) {
    enum { FLOOR_STEPS = 10, ROOF_STEPS = 15 };
    static const float step_deg = 90.0F / ROOF_STEPS;
    float ball_m = 0.72F * PORTAL_RADIUS_M * glm_rad(step_deg);
    vec4s planes[6];
    glms_frustum_planes(*floor_to_clip, planes);
    /* For each ring of balls: its distance from the dome's axis, and its height. */
    vec2s rings[FLOOR_STEPS + 1 + ROOF_STEPS];
    for (int step = -FLOOR_STEPS; step <= ROOF_STEPS; step++) {
        float latitude = glm_rad(step_deg * fmaxf((float)step, 0));
        float out = step < 0 ? 1 + (float)step / FLOOR_STEPS : cosf(latitude);
        rings[FLOOR_STEPS + step] =
            (vec2s){{PORTAL_RADIUS_M * out, PORTAL_RADIUS_M * sinf(latitude)}};
    }
    int slices = (int)ceilf((to_deg - from_deg) / step_deg);
    for (int slice = 0; slice <= slices; slice++) {
        Vec3 outward = bearing_direction(glm_lerp(from_deg, to_deg, (float)slice / (float)slices));
        for (size_t ring = 0; ring < COUNT_OF(rings); ring++) {
            bool inside = true;
            for (const vec4s *side = planes; inside && side < planes + 4; side++)
                inside = (side->x * outward.x + side->z * outward.z) * rings[ring].x +
                             side->y * rings[ring].y + side->w >
                         -ball_m;
            if (inside)
                return true;
        }
    }
    return false;
}

/* How far outside a side of the wedge a line of sight through it can run. `side` is -1 or 1. The
 * extremes pass the side's two ends: at the platform's edge, and at the dome's foot. */
static float overreach_deg(float side_deg, float side, Vec3 viewer) {
    static const float radii_m[] = {PORTAL_PLATFORM_M, PORTAL_RADIUS_M};
    float max_deg = -180;
    for (size_t i = 0; i < COUNT_OF(radii_m); i++) {
        Vec3 line = along(glms_vec3_negate(viewer), bearing_direction(side_deg), radii_m[i]);
        float for_eyes_deg = glm_deg(asinf(eye_off_centre_m / level_length(line)));
        max_deg =
            fmaxf(max_deg, side * bearing_wrapped(bearing_towards(line) - side_deg) + for_eyes_deg);
    }
    return max_deg;
}

VisibleSector portal_sector(const WorldSet *worlds, size_t world, Vec3 viewer) {
    const World *shown = &worlds->items[world];
    VisibleSector sector = {.apex = pose_point(pose_inverse(worlds_origin(worlds, world)), viewer),
                            .width_deg = 360};
    Vec3 on_floor = pose_point(pose_inverse(worlds_floor(worlds)), viewer);
    if (level_length(on_floor) < PORTAL_PLATFORM_M - 2 * eye_off_centre_m) {
        float from_deg = shown->from_deg - overreach_deg(shown->from_deg, -1, on_floor);
        float to_deg = shown->to_deg + overreach_deg(shown->to_deg, 1, on_floor);
        sector.from_deg = from_deg - world_middle_deg(shown) + shown->view.heading_deg;
        sector.width_deg = fminf(to_deg - from_deg, 360);
        /* Nearer the top than the platform is wide, lines of sight can run in any direction. */
        float top_m =
            sqrtf(PORTAL_RADIUS_M * PORTAL_RADIUS_M - PORTAL_PLATFORM_M * PORTAL_PLATFORM_M);
        sector.overhead = (PORTAL_PLATFORM_M + level_length(on_floor) + eye_off_centre_m) /
                          fmaxf(top_m - on_floor.y - eye_off_centre_m, 0.1F);
    }
    sector.inwards[0] = bearing_direction(sector.from_deg + 90);
    sector.inwards[1] = bearing_direction(sector.from_deg + sector.width_deg - 90);
    return sector;
}

/* This runs for every plant in every frame, so it works with plain numbers and takes no root. */
bool portal_sector_reaches(const VisibleSector *sector, Vec3 top, float radius_m) {
    float x = top.x - sector->apex.x;
    float z = top.z - sector->apex.z;
    radius_m += eye_off_centre_m;
    float past_first = x * sector->inwards[0].x + z * sector->inwards[0].z;
    float past_second = x * sector->inwards[1].x + z * sector->inwards[1].z;
    float past_sides = sector->width_deg < 180 ? glm_min(past_first, past_second)
                                               : glm_max(past_first, past_second);
    bool ahead = sector->width_deg > 90 || past_first + past_second > -2 * radius_m;
    if (past_sides > -radius_m && ahead)
        return true;
    float overhead_m = radius_m + sector->overhead * (top.y - sector->apex.y);
    return overhead_m > 0 && x * x + z * z < overhead_m * overhead_m;
}
