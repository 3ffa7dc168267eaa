/* What two hands, or a mouse, do to a workspace: take axes from the shelf, move axes and plots,
 * slide handles, bind columns and discard axes. vis/interact/grab.h does the carrying. Call
 * imaxes_interaction_start for each trial, and imaxes_interaction_update in every frame. */
#pragma once

#include "vis/imaxes/hand_target.h"
#include "vis/interact/grab.h"

typedef struct {
    HandInput input;
    HandTarget target;         /* what it holds, or else would take */
    Pose carried;              /* the frame that moves with the hand */
    Pose in_carried[MAX_AXES]; /* each axis that it holds, in that frame */
    Vec3 taken_at;             /* where that frame was at first */
    bool from_shelf;           /* the axis that it holds was copied in this hold */
    float handle_offset;       /* from the hand to the handle that it holds, in places */
    Vec3 previous_position, velocity;
    bool was_tracked; /* in the frame before */
} ImaxesHand;

/* An axis that has been discarded flies on, and shrinks to nothing. */
typedef struct {
    AxisSegment segment;
    Vec3 velocity;
    float size; /* from 1 down to 0 */
} DiscardedAxis;

typedef struct {
    AllowedActions allowed;
    bool snaps;
    float throw_m_per_s;
    Grab grab; /* each hand carries one object, whose number is the hand's */
    ImaxesHand hands[HAND_COUNT];
    DiscardedAxis discarded[MAX_AXES];
    int64_t previous_ns;
} ImaxesInteraction;

void imaxes_interaction_start(ImaxesInteraction *interaction, const Settings *settings);

/* A press that is `used` takes nothing. It leaves the workspace's plots up to date. */
void imaxes_interaction_update(ImaxesInteraction *interaction, ImaxesWorkspace *workspace,
                               const InputFrame *input, UsedPresses used, OutputFrame *output);

static inline bool imaxes_hand_is_holding(const ImaxesInteraction *interaction, Hand hand) {
    return grab_held_by(&interaction->grab, hand) != NOT_FOUND;
}

/* The card on which the hand would drop its axis by letting go, or BINDING_COUNT for none. */
MarkBinding imaxes_hand_over_card(const ImaxesHand *hand, const ImaxesWorkspace *workspace);

/* How far what the hand holds has moved since it was taken. */
static inline Vec3 imaxes_hand_displacement(const ImaxesHand *hand) {
    return glms_vec3_sub(hand->carried.position, hand->taken_at);
}
