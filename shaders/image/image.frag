#version 430 core
#extension GL_GOOGLE_include_directive : require

layout(binding = 0) uniform sampler2D picture;

in vec2 place;
out vec4 result;

// Four taps from a finer mipmap keep a slanted picture's text sharp, without shimmer.
void main() {
    const vec2 taps[4] = vec2[](vec2(1, 3), vec2(3, -1), vec2(-1, -3), vec2(-3, 1));
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4; i++)
        sum += texture(picture, place + (taps[i].x * dFdx(place) + taps[i].y * dFdy(place)) / 8.0, -1.0).rgb;
    result = vec4(gl_FrontFacing ? sum / 4.0 : vec3(0.3), 1.0);
}
