// What the shaders of the life-size worlds share. vis/wedges/draw_worlds.c fills it in, with
// linear colours.

const int DOME_BANDS = 14;
const int GROUND_RINGS = 36;
const int WORLD_STRIDE = 1 << 16; // quads
const float LITTER = 7.0;
const float CLOUD = 8.0;
const vec3 SUN = vec3(-0.45, 0.77, 0.45); // in the south-west

struct Wedge {
    mat4 world_to_room;
    vec4 points[8]; // of the ground: the subplots' centres, and then their highest points
    vec4 zenith; // and the cover of cloud
    vec4 horizon;
    vec4 soil;
    vec4 moss;
    vec4 frame;
    float from; // bearings in the room, in radians
    float to;
    float slices;
    float focused;
    vec3 apex; // the head, in the world
    float ground_from; // the first slice of ground that can be seen
    vec4 sides; // their level normals in the room, inwards; or 0 if it is half of all or more
    vec4 shade_side_m;
};

layout(std140, binding = 1) uniform Worlds {
    mat4 floor_to_room;
    float dome_m;
    float platform_m;
    float subplot_m;
    Wedge wedges[6];
};

layout(binding = 0) uniform sampler2DArray foliage;

vec3 bearing_direction(float bearing) {
    return vec3(sin(bearing), 0.0, -cos(bearing));
}

// The distance from the dome's axis and the height: the middle of the floor, then up the dome.
vec2 dome_profile(int ring) {
    float latitude = 0.5 * PI * float(ring - 1) / float(DOME_BANDS - 1);
    return ring == 0 ? vec2(0.0) : dome_m * vec2(max(cos(latitude), 0.0), sin(latitude));
}

vec3 dome_point(vec2 profile, float bearing) {
    return (floor_to_room * vec4(profile.x * bearing_direction(bearing) + vec3(0, profile.y, 0), 1.0)).xyz;
}

// Shrunk about the eye, which looks the same and brings the horizon inside the far plane.
vec4 world_to_screen(int world, vec3 point) {
    vec3 in_room = (wedges[world].world_to_room * vec4(point, 1.0)).xyz;
    return world_to_clip * vec4(mix(eye, in_room, 0.125), 1.0);
}

// Whether a ball is wholly outside its wedge from this eye, and so need not be rasterised.
bool misses_wedge(int world, vec3 centre, float radius) {
    vec3 ray = (wedges[world].world_to_room * vec4(centre, 1.0)).xyz - eye;
    float far = length(ray);
    ray /= far;
    vec3 from = eye - floor_to_room[3].xyz;
    float nearest = -dot(from, ray);
    float to_dome = nearest + sqrt(max(nearest * nearest + dome_m * dome_m - dot(from, from), 0.0));
    vec2 through = (from + ray * to_dome).xz;
    float inside = min(dot(through, wedges[world].sides.xy), dot(through, wedges[world].sides.zw));
    float slack = 1.15 * to_dome * radius / far;
    bool clear_of_floor = from.y + ray.y * to_dome > slack;
    return inside < -slack && clear_of_floor && far > 4.0 * radius && length(from) < 0.7 * dome_m;
}

// The light that haze adds, and the share of a point's light that it lets through.
vec4 haze(int world, vec3 point, float least) {
    float far = distance(point.xz, wedges[world].apex.xz) / 170.0;
    float left = (1.0 - least) * exp(-far * far - 0.03 * far);
    return vec4(wedges[world].horizon.rgb * (1.0 - left), left);
}

vec3 daylight(vec3 normal, float sunlit) {
    return vec3(0.5, 0.56, 0.62) * (0.75 + 0.25 * normal.y) + vec3(1.15, 1.05, 0.8) * sunlit * max(dot(normal, SUN), 0.0);
}
