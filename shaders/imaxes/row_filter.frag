#version 430 core
#extension GL_GOOGLE_include_directive : require
#include "imaxes/rows.glsl"

out uint hidden;

void main() {
    int row = min(int(gl_FragCoord.y) * TEXTURE_WIDTH + int(gl_FragCoord.x), rows - 1);
    uint dropping = 0u;
    for (uint left = bounded; left != 0u; left &= left - 1u) {
        int axis = findLSB(left);
        float row_share = share_of(axis, row);
        if (row_share < 0.0 ? mappings[axis].drops_missing != 0
                       : row_share < mappings[axis].kept_low || row_share > mappings[axis].kept_high)
            dropping |= 1u << axis;
    }
    hidden = 0u;
    for (int i = 0; i < clause_count; i++)
        hidden |= (clauses[i].x & ~dropping) == 0u ? clauses[i].y : 0u;
}
