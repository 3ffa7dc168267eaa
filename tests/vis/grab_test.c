#include "support/base.h"

#include "vis/interact/grab.h"

static struct {
    Grab grab;
    Grabbable objects[2];
} scene;

static void start(void) {
    scene.grab = (Grab){0};
    for (int i = 0; i < 2; i++)
        scene.objects[i] = (Grabbable){pose_at(xyz(2 * (float)i, 0, -1), 0, 0),
                                       xyz(-0.5F, -0.5F, 0), xyz(0.5F, 0.5F, 0.2F)};
}

typedef enum { OPEN, PRESS, HOLD, LOST } Grip;

static OutputFrame move(Pose pose, Grip grip) {
    InputFrame input = {0};
    TrackedPose tracked = {pose, grip == LOST ? 0 : POSE_TRACKED};
    input.hands[HAND_LEFT] = (HandInput){DEVICE_VIVE, tracked, tracked, grip != OPEN};
    if (grip == PRESS)
        input_press(&input, (Press){PRESS_TRIGGER, HAND_LEFT});
    OutputFrame output = {0};
    grab_update(&scene.grab, scene.objects, 2, &input, &output);
    return output;
}

TEST(a_held_object_turns_about_the_hand_and_stays_where_it_is_let_go) {
    start();
    assert_true(move(pose_at(xyz(0, 0, 0), 0, 0), PRESS).vibration[HAND_LEFT] > 0);
    assert_at(scene.objects[0].pose.position, 0, 0, -1);
    move(pose_at(xyz(0, 1, 0), 90, 0), HOLD);
    move(pose_at(xyz(5, 5, 5), 0, 0), OPEN);
    assert_at(scene.objects[0].pose.position, -1, 1, 0);
    assert_at(pose_forward(scene.objects[0].pose), -1, 0, 0);
    assert_at(scene.objects[1].pose.position, 2, 0, -1);
}

TEST(a_hand_takes_what_it_is_in_before_what_it_points_at) {
    start();
    move(pose_at(xyz(0, 0, 0), -60, 0), PRESS);
    assert_true(grab_holds(&scene.grab, 1));
    move(pose_at(xyz(0.4F, 0, -0.9F), -90, 0), PRESS);
    assert_true(grab_holds(&scene.grab, 0) && !grab_holds(&scene.grab, 1));
}

TEST(an_object_does_not_jump_when_tracking_comes_back) {
    start();
    move(pose_at(xyz(0, 0, 0), 0, 0), PRESS);
    move(pose_at(xyz(9, 9, 9), 0, 0), LOST);
    move(pose_at(xyz(1, 0, 0), 0, 0), HOLD);
    move(pose_at(xyz(1.1F, 0, 0), 0, 0), HOLD);
    assert_at(scene.objects[0].pose.position, 0.1F, 0, -1);
}
