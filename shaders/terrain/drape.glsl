// How the layers of the draped map are encoded.

const float REACH = 0.01;     // the furthest distance that a texel holds, in model units
const float NUMBERS = 65535.0; // zones count from 1 in each layer; 0 is none
