// For vertex shaders. Clips what is seen beyond one of a wedge's two sides, with room for an eye that
// is off the dome's axis. The distance is convex, so interpolating it never takes too much.
void clip_to_wedge(int world, vec3 point) {
    vec3 ray = (wedges[world].world_to_room * vec4(point, 1.0)).xyz - eye;
    vec3 from = eye - floor_to_room[3].xyz;
    mat2 sides = mat2(wedges[world].sides);
    float to_portal = min(from.y, dome_m * 0.98 - length(from));
    vec2 slack = max(from.xz * sides, 0.0) / max(to_portal, 1e-3) + 0.004;
    vec2 within = to_portal > 0.0 ? ray.xz * sides + slack * length(ray) : vec2(1.0);
    gl_ClipDistance[0] = within.x;
    gl_ClipDistance[1] = within.y;
}
