#include "support/base.h"

#include "vis/interact/travel.h"

static const TravelBounds bounds = {.radius_m = 10, .height_m = 5};

TEST(a_full_stick_walks_at_the_set_speed_and_a_resting_one_does_not_drift) {
    TravelControls controls = {.speed_m_per_s = 3};
    assert_near(travel_step(&(HandInput){.stick = {{0, 1}}}, controls, 0.5F).forward_m, 1.5, 1e-6);
    assert_near(travel_step(&(HandInput){.stick = {{0, 0.1F}}}, controls, 1).forward_m, 0, 0);
    assert_near(travel_step(&(HandInput){.stick = {{1, 0}}}, controls, 1).right_m, 0, 0);
    controls.sidestep = true;
    assert_near(travel_step(&(HandInput){.stick = {{1, 0}}}, controls, 1).right_m, 3, 1e-6);
}

TEST(flying_turns_the_stick_into_height) {
    TravelControls controls = {.speed_m_per_s = 2, .sidestep = true, .flying = true};
    TravelStep step = travel_step(&(HandInput){.stick = {{0.6F, 0.8F}}}, controls, 1);
    assert_at(xyz(step.right_m, step.up_m, step.forward_m), 0, 1.6F, 0);
}

TEST(a_speed_of_zero_also_stops_the_wheel) {
    HandInput mouse = {.push_m = -0.06F};
    assert_true(travel_step(&mouse, (TravelControls){.speed_m_per_s = 1}, 1).forward_m > 0);
    assert_near(travel_step(&mouse, (TravelControls){0}, 1).forward_m, 0, 0);
}

TEST(a_step_follows_the_heading_and_stays_within_the_bounds) {
    TravelViewpoint east = {.heading_deg = 90};
    TravelViewpoint to =
        travel_move(east, (TravelStep){.forward_m = 4, .right_m = 3, .up_m = -1}, bounds);
    assert_at(xyz(to.east_m, to.north_m, to.lift_m), 4, -3, 0);
    to = travel_move(east, (TravelStep){.forward_m = 40, .right_m = 30, .up_m = 9}, bounds);
    assert_at(xyz(to.east_m, to.north_m, to.lift_m), 8, -6, 5);
    assert_near(travel_move(east, (TravelStep){.turn_deg = -100}, bounds).heading_deg, -170, 1e-4);
}

TEST(the_vignette_follows_the_speed_and_clears_more_slowly_than_it_darkens) {
    TravelViewpoint start = {.heading_deg = 179};
    TravelViewpoint turned = {.heading_deg = -179};
    assert_near(travel_motion(start, start, 0.1F), 0, 0);
    assert_near(travel_motion(start, turned, 0.2F), 0.5, 1e-4);
    assert_near(travel_motion(start, (TravelViewpoint){.east_m = 9}, 0.1F), 1, 0);
    assert_true(travel_vignette(0, 1, 0.05F) > 1 - travel_vignette(1, 0, 0.05F));
    assert_near(travel_vignette(0, 0.7F, 1), 0.7, 1e-6);
}
