#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "common/view.glsl"
#include "maps/map.glsl"

out vec3 point;

void main() {
    point = vec3((2.0 * square_corner(gl_VertexID) - 1.0) * background_m * 1.01, 0.0);
    // Just under the map, whose lowest areas lie in its plane.
    gl_Position = world_to_clip * (map_to_world * vec4(point.xy, -0.001, 1.0));
}
