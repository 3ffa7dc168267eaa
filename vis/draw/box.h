/* A rectangle in a plane. */
#pragma once

#include <stdbool.h>

/* In metres. */
typedef struct {
    float left, bottom, right, top;
} Box;

static inline Box box_around(float x, float y, float width, float height) {
    return (Box){x - width / 2, y - height / 2, x + width / 2, y + height / 2};
}

static inline bool box_holds(Box box, float x, float y) {
    return x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;
}
