#include "support/base.h"

TEST(yaw_turns_left_and_pitch_looks_up) {
    assert_at(pose_forward(pose_at(xyz(0, 0, 0), 90, 0)), -1, 0, 0);
    assert_at(pose_forward(pose_at(xyz(0, 0, 0), 0, 30)), 0, 0.5F, -0.8660254F);
}

TEST(an_inverse_undoes_a_pose) {
    Pose pose = pose_at(xyz(1, 2, 3), 40, -25);
    assert_at(pose_point(pose_inverse(pose), pose_point(pose, xyz(4, 5, 6))), 4, 5, 6);
}

TEST(a_levelled_head_keeps_its_heading_even_looking_straight_down) {
    for (int pitch = -90; pitch <= 90; pitch += 15)
        assert_at(pose_forward(pose_levelled(pose_at(xyz(0, 1, 0), 90, (float)pitch))), -1, 0, 0);
}

TEST(a_ray_meets_a_plane_only_ahead_of_it) {
    Pose plane = pose_at(xyz(0, 0, -2), 0, 0);
    Vec3 hit = {0};
    assert_true(pose_ray_hits_plane(pose_at(xyz(0, 0, 0), -45, 0), plane, &hit));
    assert_at(hit, 2, 0, 2.828427F);
    assert_false(pose_ray_hits_plane(pose_at(xyz(0, 0, 0), 180, 0), plane, &hit));
}
