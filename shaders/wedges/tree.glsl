// Plants, and the models that trees are instances of. See vis/wedges/plants.h and tree_models.h.

const int TREE_MODEL_LIMBS = 10;
const int TREE_MODEL_SPRAYS = 70;

struct Plant {
    vec3 foot;
    float turn;
    float height;
    float trunk_radius;
    float crown_foot;
    float crown_radius;
    float kind;
    float world;
    float tint;
    float marked;
};

struct Piece {
    vec3 from;
    float from_size;
    vec3 to;
    float to_size;
};

struct Model {
    Piece limbs[TREE_MODEL_LIMBS];
    Piece sprays[TREE_MODEL_SPRAYS];
    vec4 leaf;
    vec4 bark;
};

layout(std430, binding = 0) readonly buffer Plants {
    Plant plants[];
};

layout(std430, binding = 1) readonly buffer Models {
    Model models[];
};

// From the frame of a model to metres from the tree's foot.
vec3 model_to_metres(Plant tree, vec3 point) {
    vec2 turn = vec2(cos(tree.turn), sin(tree.turn)) * tree.crown_radius;
    float length_m = point.y < 0.0 ? tree.crown_foot : tree.height - tree.crown_foot;
    return vec3(point.x * turn.x - point.z * turn.y, tree.crown_foot + point.y * length_m, point.x * turn.y + point.z * turn.x);
}

vec3 highlighted(Plant tree, vec3 colour) {
    return mix(colour, vec3(0.95, 0.62, 0.06), 0.7 * tree.marked);
}
