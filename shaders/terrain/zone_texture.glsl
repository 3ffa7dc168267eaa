// How the layers of the map's texture are encoded. See vis/terrain/textures.h.

const float MAX_DISTANCE = 0.01;     // the furthest distance that a texel holds, in model units
const float MAX_ZONE_NUMBER = 65535.0; // zones count from 1 in each layer; 0 is none
