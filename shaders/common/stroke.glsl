// Lines as strips that face the eye, for line.frag to give soft edges.

noperspective out vec2 stroke_place; // pixels along from the start, and across from the middle
flat out vec2 stroke_size; // pixels: length, half width
flat out vec4 stroke_colour;

// Round ends suit opaque lines. Where faint ones join, they would darken each other.
void stroke(vec3 from, vec3 to, float radius_m, vec4 colour, bool round_ends) {
    vec2 corner = square_corner(gl_VertexID);
    vec3 point = mix(from, to, corner.x);
    vec3 middle = 0.5 * (from + to);
    vec3 forward = -view_to_world[2].xyz;
    float middle_pixel_m = pixel_angle * max(dot(middle - eye, forward), 0.04);
    float pixel_m = pixel_angle * max(dot(point - eye, forward), 0.04);

    float half_width = max(radius_m / middle_pixel_m, 0.5);
    float reach = half_width + 0.75;
    vec3 sight = normalize(eye - middle);
    vec3 run = to - from - sight * dot(to - from, sight);
    vec3 lengthways = run / max(length(run), 1e-9);
    float span = length(run) / middle_pixel_m;
    vec2 beyond = (2.0 * corner - 1.0) * vec2(round_ends ? reach : 0.0, reach);
    point += pixel_m * (beyond.x * lengthways + beyond.y * cross(sight, lengthways));
    // Moving along the line of sight lifts it out of the surface that it lies on.
    point += normalize(eye - point) * pixel_m * reach * 2.0;

    gl_Position = world_to_clip * vec4(point, 1.0);
    stroke_place = vec2(corner.x * span, 0.0) + beyond;
    stroke_size = vec2(span, half_width);
    float opacity = colour.a * radius_m / (middle_pixel_m * half_width);
    stroke_colour = vec4(linear(colour.rgb), 1.0) * opacity;
}
