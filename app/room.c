#include "app/room.h"

void room_begin(Target *target, Graphics *graphics, const View *view) {
    static const Program room = {"screen.vert", "room.frag"};
    target_begin(target, graphics, view);
    graphics_use(graphics, &room, PASS_BACKDROP);
    graphics_draw(graphics, 3);
}
