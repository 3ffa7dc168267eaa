// The points, as the scatter plot and amber tiles both show them.

// In sRGB, as in vis/honeycomb/layout.h.
const vec3 PANEL = vec3(247, 247, 245) / 255.0;
const vec3 INK = vec3(31, 35, 41) / 255.0;

layout(binding = 0) uniform sampler2D point_texture; // how much of each place the points cover
