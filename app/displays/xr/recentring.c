#include "app/displays/xr/recentring.h"

#include <string.h>

/* The event gives the space's new origin in its old coordinates, without our offset. */
static Pose transform_of(const Recentring *recentring, XrPosef new_origin) {
    Pose offset = pose_at(xyz(0, recentring->floor_y_m, 0), 0, 0);
    return pose_compose(pose_inverse(pose_compose(pose_from_xr(new_origin), offset)), offset);
}

static void append_move(OriginMove *earlier, OriginMove later) {
    earlier->known = earlier->known && later.known;
    earlier->transform = pose_compose(later.transform, earlier->transform);
}

void recentring_handle_event(Recentring *recentring, const XrEventDataBuffer *event) {
    XrEventDataReferenceSpaceChangePending change;
    memcpy(&change, event, sizeof change);
    if (event->type != XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING ||
        change.referenceSpaceType != recentring->space)
        return;
    /* Some runtimes leave the time at 0, which then says nothing about repetition. */
    if (change.changeTime > 0 && change.changeTime == recentring->latest_time)
        return;
    recentring->latest_time = change.changeTime;
    OriginMove move = {.time = change.changeTime,
                       .known = change.poseValid,
                       .transform = change.poseValid
                                        ? transform_of(recentring, change.poseInPreviousSpace)
                                        : pose_at(xyz(0, 0, 0), 0, 0)};
    if (recentring->pending_count < MAX_PENDING_MOVES)
        recentring->pending[recentring->pending_count++] = move;
    else
        append_move(&recentring->pending[MAX_PENDING_MOVES - 1], move);
}

/* A move can be announced late, when frames have already been located in the new coordinates. So
 * the head is compared with one from before the move's time. Gravity does not change. */
static Pose estimate_from_head(const Recentring *recentring, OriginMove move, TrackedPose head) {
    if (recentring->head_count == 0 || !pose_is_valid(head))
        return move.transform;
    size_t before = 0;
    while (move.time > 0 && before + 1 < recentring->head_count &&
           recentring->heads[before].time >= move.time)
        before++;
    return pose_compose(pose_levelled(head.pose),
                        pose_inverse(pose_levelled(recentring->heads[before].pose)));
}

static void remember_head(Recentring *recentring, XrTime time, Pose head) {
    memmove(recentring->heads + 1, recentring->heads,
            sizeof recentring->heads - sizeof *recentring->heads);
    recentring->heads[0] = (PastHead){.time = time, .pose = head};
    recentring->head_count += recentring->head_count < REMEMBERED_HEADS;
}

void recentring_update(Recentring *recentring, XrTime frame_time, InputFrame *input) {
    OriginMove *pending = recentring->pending;
    size_t due = 0;
    while (due < recentring->pending_count && pending[due].time <= frame_time)
        due++;
    if (due > 0) {
        OriginMove move = pending[0];
        for (size_t i = 1; i < due; i++)
            append_move(&move, pending[i]);
        input->recentred = true;
        input->recentring_estimated = !move.known;
        input->recentring =
            move.known ? move.transform : estimate_from_head(recentring, move, input->head);
        recentring->pending_count -= due;
        memmove(pending, pending + due, recentring->pending_count * sizeof *pending);
        recentring->head_count = 0;
    }
    if (pose_is_valid(input->head))
        remember_head(recentring, frame_time, input->head.pose);
}
