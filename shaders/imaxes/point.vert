#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/facets.glsl"

out vec2 place; // pixels from its centre
flat out float radius;
flat out vec4 colour;
flat out int solid;

void main() {
    int row = gl_VertexID / 6;
    int facet = first_facet + gl_InstanceID;
    vec3 point = point_of(facet, row);
    float pixel_m = pixel_angle * max(dot(eye - point, view_to_world[2].xyz), 0.04);
    float wanted = 0.5 * point_m * size_of(row) / pixel_m;
    solid = int(facets[facet].dimensions == 3);
    radius = max(wanted, 0.7);
    place = (2.0 * square_corner(gl_VertexID) - 1.0) * (radius + 0.5);
    point += mat3(view_to_world) * vec3(place * pixel_m, 0.0);
    gl_Position = is_hidden(row, facets[facet].axis_set) ? CLIPPED : world_to_clip * vec4(point, 1.0);
    // One that is smaller than a pixel grows fainter instead.
    float opacity = solid != 0 ? 1.0 : facets[facet].opacity * wanted / radius;
    colour = vec4(linear(colour_of(row)), opacity);
}
