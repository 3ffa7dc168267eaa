// A table's values, and the axes that show them. vis/imaxes/row_filter.h explains the fields.

const int MAX_BINS = 32;
const int MAX_AXES = 32;
const int TEXTURE_WIDTH = 1024; // of the texture that has a texel for each row

struct AxisMapping {
    int first_share, bins, drops_missing;
    float missing_place;
    float offset, gain;
    float kept_low, kept_high;
    float bins_low, bins_high, first_place, last_place;
};

layout(std140, binding = 1) uniform RowFilter {
    int rows, clause_count;
    uint bounded, histograms;
    AxisMapping mappings[80];
    uvec4 clauses[2 * MAX_AXES];
};

// Shares of each column's domain, and below 0 where missing.
layout(std430, binding = 1) readonly buffer Shares {
    float shares[];
};

float share_of(int axis, int row) {
    return shares[mappings[axis].first_share + row];
}
