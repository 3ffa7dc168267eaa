// A table's cells, and the axes that show them. vis/imaxes/sieve.h explains the fields.

const int MAX_BINS = 32;
const int MAX_AXES = 32;
const int ROWS_ACROSS = 1024; // in the texture that has a texel for each

struct Mapping {
    int first_cell, bins, drops_missing;
    float missing_place;
    float offset, gain;
    float kept_low, kept_high;
    float bins_low, bins_high, first_place, last_place;
};

layout(std140, binding = 1) uniform Sieve {
    int rows, clause_count;
    uint bounded, histograms;
    Mapping mappings[80];
    uvec4 clauses[2 * MAX_AXES];
};

// Shares of each column's domain, and below 0 where missing.
layout(std430, binding = 1) readonly buffer Cells {
    float cells[];
};

float cell_of(int axis, int row) {
    return cells[mappings[axis].first_cell + row];
}
