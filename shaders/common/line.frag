#version 430 core
#extension GL_GOOGLE_include_directive : require

noperspective in vec2 stroke_place;
flat in vec2 stroke_size;
flat in vec4 stroke_colour;
out vec4 result;

void main() {
    float past_end = stroke_place.x - clamp(stroke_place.x, 0.0, stroke_size.x);
    float from_middle = length(vec2(past_end, stroke_place.y));
    result = stroke_colour * clamp(stroke_size.y + 0.5 - from_middle, 0.0, 1.0);
}
