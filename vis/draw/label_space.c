#include "vis/draw/label_space.h"

#include <math.h>

enum { INITIAL_CAPACITY = 1024 }; /* generous, so that a steady frame allocates nothing */

/* Boxes include a margin around their text, so they may overlap a little. */
static const float share_to_stay = 0.88F;
static const float share_to_return = 0.98F;

struct PlacedLabel {
    Vec3 direction; /* from the viewer to its middle */
    float radius;   /* in radians, of a circle around it */
    float distance_m;
    Vec3 right, up; /* unit vectors */
    float half_width_m, half_height_m;
};

/* The directions and radii of several labels again, laid out so that they are compared at once. */
enum { CIRCLES = 16 };
struct LabelCircles {
    float x[CIRCLES], y[CIRCLES], z[CIRCLES], radius[CIRCLES];
};

void label_space_begin(LabelSpace *space, Vec3 viewer, Arena *arena) {
    *space = (LabelSpace){
        .arena = arena,
        .viewer = viewer,
        .circles =
            arena_reserve(arena, space->circles, INITIAL_CAPACITY / CIRCLES, sizeof(LabelCircles)),
        .labels = arena_reserve(arena, space->labels, INITIAL_CAPACITY, sizeof(PlacedLabel))};
}

void label_space_remember_in(LabelSpace *space, uint32_t *refused) {
    space->refused = refused;
    space->next_bit = 1;
}

static float half_extent_m(const PlacedLabel *label, Vec3 direction) {
    return label->half_width_m * fabsf(glms_vec3_dot(label->right, direction)) +
           label->half_height_m * fabsf(glms_vec3_dot(label->up, direction));
}

/* Moves `b` along its line of sight into the plane of `a`, and compares them there. */
static bool overlap(const PlacedLabel *a, const PlacedLabel *b, float share) {
    Vec3 normal = glms_vec3_cross(a->right, a->up);
    float facing = glms_vec3_dot(b->direction, normal);
    if (fabsf(facing) < 1e-3F)
        return false;
    float reach_m = a->distance_m * glms_vec3_dot(a->direction, normal) / facing;
    Vec3 between = along(glms_vec3_scale(b->direction, reach_m), a->direction, -a->distance_m);
    float scale = reach_m / b->distance_m;
    return fabsf(glms_vec3_dot(between, a->right)) <
               share * (a->half_width_m + scale * half_extent_m(b, a->right)) &&
           fabsf(glms_vec3_dot(between, a->up)) <
               share * (a->half_height_m + scale * half_extent_m(b, a->up));
}

static bool is_free(const LabelSpace *space, const PlacedLabel *label, float share) {
    for (size_t first = 0; first < space->count; first += CIRCLES) {
        const LabelCircles *circles = &space->circles[first / CIRCLES];
        int close[CIRCLES];
        int any = 0;
        for (size_t i = 0; i < CIRCLES; i++) {
            float reach = label->radius + circles->radius[i];
            float x = label->direction.x - circles->x[i];
            float y = label->direction.y - circles->y[i];
            float z = label->direction.z - circles->z[i];
            close[i] = x * x + y * y + z * z < reach * reach;
            any |= close[i];
        }
        for (size_t i = 0; any && i < CIRCLES && first + i < space->count; i++)
            if (close[i] && overlap(label, &space->labels[first + i], share))
                return false;
    }
    return true;
}

static void add_label(LabelSpace *space, const PlacedLabel *label) {
    size_t index = space->count++;
    space->labels = arena_reserve(space->arena, space->labels, space->count, sizeof *label);
    space->circles =
        arena_reserve(space->arena, space->circles, index / CIRCLES + 1, sizeof(LabelCircles));
    space->labels[index] = *label;
    LabelCircles *circles = &space->circles[index / CIRCLES];
    if (index % CIRCLES == 0)
        *circles = (LabelCircles){0};
    circles->x[index % CIRCLES] = label->direction.x;
    circles->y[index % CIRCLES] = label->direction.y;
    circles->z[index % CIRCLES] = label->direction.z;
    circles->radius[index % CIRCLES] = label->radius;
}

bool label_space_take(LabelSpace *space, Pose plane, Box box, bool required) {
    mat3s axes = glms_quat_mat3(plane.orientation);
    PlacedLabel label = {.right = axes.col[0],
                         .up = axes.col[1],
                         .half_width_m = (box.right - box.left) / 2,
                         .half_height_m = (box.top - box.bottom) / 2};
    Vec3 sight = along(glms_vec3_sub(plane.position, space->viewer), label.right,
                       box.left + label.half_width_m);
    sight = along(sight, label.up, box.bottom + label.half_height_m);
    label.distance_m = fmaxf(glms_vec3_norm(sight), 1e-3F);
    label.direction = glms_vec3_divs(sight, label.distance_m);
    label.radius = (label.half_width_m + label.half_height_m) / label.distance_m;

    bool was_refused = space->refused && *space->refused & space->next_bit;
    bool taken = required || is_free(space, &label, was_refused ? share_to_return : share_to_stay);
    if (space->refused)
        *space->refused =
            taken ? *space->refused & ~space->next_bit : *space->refused | space->next_bit;
    space->next_bit <<= 1;
    if (taken)
        add_label(space, &label);
    return taken;
}
