#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "wedges/wedges.glsl"

const int PLATFORM_SLICES = 40;
const int QUADS = 2 * DOME_BANDS + PLATFORM_SLICES;
const float WIDTH_M = 0.075;

out float inward_m; // from the edge of the wedge or of the platform
flat out vec4 frame; // the colour, and how wide it is
flat out int on_platform;

// For each wedge: a strip inside either edge, and its share of the platform.
void main() {
    int world = gl_VertexID / 6 / QUADS;
    int quad = gl_VertexID / 6 % QUADS;
    float from = wedges[world].from;
    float to = wedges[world].to;
    vec2 corner = square_corner(gl_VertexID);
    vec2 profile;
    float bearing;
    on_platform = int(quad >= 2 * DOME_BANDS);
    if (on_platform == 1) {
        profile = vec2(corner.y * (platform_m + 0.03), 0.0);
        bearing = mix(from, to, (float(quad - 2 * DOME_BANDS) + corner.x) / float(PLATFORM_SLICES));
        inward_m = platform_m + 0.03 - profile.x;
    } else {
        profile = dome_profile(quad % DOME_BANDS + int(corner.y));
        profile.x = max(profile.x, quad % DOME_BANDS == 0 ? platform_m : 0.0);
        float whole = to - from > 2.0 * PI - 1e-3 ? 0.0 : 1.0; // one world all round has no edges
        float turn = whole * corner.x * min(WIDTH_M / max(profile.x, 1e-3), 0.5 * (to - from));
        bearing = quad < DOME_BANDS ? from + turn : to - turn;
        inward_m = turn * profile.x;
    }
    frame = vec4(wedges[world].frame.rgb, wedges[world].focused > 0.0 ? 0.062 : 0.03);
    gl_Position = world_to_clip * vec4(dome_point(profile, bearing), 1.0);
}
