#include "vis/imaxes/picking.h"

static const float click_m = 0.03F;

Picking picking_start(const Stimulus *stimulus, const Cells *cells) {
    Picking picking = {NULL,
                       {NOT_FOUND, NOT_FOUND},
                       {NOT_FOUND, NOT_FOUND},
                       .picked = NOT_FOUND,
                       .truth = NOT_FOUND};
    if (stimulus->response.kind != RESPONSE_POINT)
        return picking;
    if (stimulus->revealed) {
        picking.picked = cells_position_of(cells, answer_as_number(stimulus->answer));
        picking.truth = cells_position_of(cells, answer_as_number(stimulus->truth));
    } else {
        picking.response = &stimulus->response;
    }
    return picking;
}

static void pick(Picking *picking, const Cells *cells, size_t position) {
    if (position != NOT_FOUND &&
        response_has_candidate(picking->response, cells_row_at(cells, position)))
        picking->picked = position;
}

void picking_update(Picking *picking, const Workspace *workspace, const Sieve *sieve,
                    const Handling *handling, const InputFrame *input, OutputFrame *output) {
    if (!picking->response)
        return;
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        const Grip *grip = &handling->grips[hand];
        bool free = grip->reach.kind == REACH_NOTHING || grip->reach.kind == REACH_PLOT;
        bool moved = grip->holding && glms_vec3_norm(grip_travel(grip)) > click_m;
        picking->pointed[hand] =
            free && !moved && pose_is_valid(grip->input.aim)
                ? reach_row(workspace, sieve, probe_of(&grip->input, true), &picking->points[hand])
                : NOT_FOUND;
        picking->pressed[hand] = moved ? NOT_FOUND : picking->pressed[hand];
    }
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if (press->kind == PRESS_TRIGGER)
            picking->pressed[press->hand] = picking->pointed[press->hand];
        if (press->kind == PRESS_PICK)
            pick(picking, workspace->cells, cells_position_of(workspace->cells, press->value));
    }
    for (Hand hand = 0; hand < HAND_COUNT; hand++) {
        if (input->hands[hand].trigger_held || picking->pressed[hand] == NOT_FOUND)
            continue;
        pick(picking, workspace->cells, picking->pressed[hand]);
        picking->pressed[hand] = NOT_FOUND;
        output->vibration[hand] = 0.5F;
    }
}
