#include "app/frame/draw_room.h"

void draw_room(Target *target, Graphics *graphics, const View *view) {
    static const Program room = {"common/screen.vert", "common/room.frag"};
    target_begin(target, graphics, view);
    graphics_use(graphics, &room, PASS_BACKDROP);
    graphics_draw(graphics, 3);
}
