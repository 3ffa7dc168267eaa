/* The part of the layer that moves the origin, and loses track of the head and the hands. */
#include "xr/layer.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const XrDuration notice_ns = 200000000; /* how far ahead a move is announced */

/* An origin on the floor of the room, which is the runtime's own stage. */
typedef struct {
    double x, z, yaw_rad;
    XrSpace space;
} Origin;

static XrSpace head, stage; /* the program's */
static Origin previous, latest;
static XrTime change_time;
static bool head_lost, hands_lost;

static XrPosef pose_of(Origin origin) {
    return (XrPosef){
        .orientation = {.y = (float)sin(origin.yaw_rad / 2), .w = (float)cos(origin.yaw_rad / 2)},
        .position = {.x = (float)origin.x, .z = (float)origin.z}};
}

static XrPosef pose_in(Origin base, Origin origin) {
    double x = origin.x - base.x;
    double z = origin.z - base.z;
    return pose_of((Origin){.x = x * cos(base.yaw_rad) - z * sin(base.yaw_rad),
                            .z = x * sin(base.yaw_rad) + z * cos(base.yaw_rad),
                            .yaw_rad = origin.yaw_rad - base.yaw_rad});
}

/* Like some real runtimes, this announces each move twice. */
static void recentre(const Arguments *arguments) {
    const double *numbers = arguments->numbers;
    Origin origin = {.x = numbers[2], .z = numbers[3], .yaw_rad = numbers[4] * M_PI / 180};
    bool of_stage = strcmp(arguments->word, "stage") == 0;
    XrEventDataReferenceSpaceChangePending event = {
        .type = XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING,
        .session = layer.session,
        .referenceSpaceType =
            of_stage ? XR_REFERENCE_SPACE_TYPE_STAGE : XR_REFERENCE_SPACE_TYPE_LOCAL,
        .changeTime = layer.frame_time + notice_ns,
        .poseValid = numbers[1] != 0};
    if (event.poseValid)
        event.poseInPreviousSpace = pose_in(latest, origin);
    layer_post_event(&event, sizeof event);
    layer_post_event(&event, sizeof event);
    if (!of_stage)
        return;
    XrReferenceSpaceCreateInfo info = {.type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
                                       .referenceSpaceType = XR_REFERENCE_SPACE_TYPE_STAGE,
                                       .poseInReferenceSpace = pose_of(origin)};
    XrResult result = NEXT(xrCreateReferenceSpace)(layer.session, &info, &origin.space);
    assert(XR_SUCCEEDED(result));
    previous = latest;
    latest = origin;
    change_time = event.changeTime;
}

static void track_head(const Arguments *arguments) {
    head_lost = arguments->numbers[0] == 0;
}

static void track_hands(const Arguments *arguments) {
    hands_lost = arguments->numbers[0] == 0;
}

/* The runtime's space that stands for one of the program's at this time. */
static XrSpace moved(XrSpace space, XrTime time) {
    if (space != stage)
        return space;
    return time >= change_time ? latest.space : previous.space;
}

static XrResult create_space(XrSession session, const XrReferenceSpaceCreateInfo *info,
                             XrSpace *out_space) {
    XrResult result = NEXT(xrCreateReferenceSpace)(session, info, out_space);
    if (info->referenceSpaceType == XR_REFERENCE_SPACE_TYPE_VIEW)
        head = *out_space;
    if (info->referenceSpaceType == XR_REFERENCE_SPACE_TYPE_STAGE) {
        stage = *out_space;
        previous = latest = (Origin){.space = stage};
    }
    return result;
}

static XrResult locate_space(XrSpace space, XrSpace base, XrTime time, XrSpaceLocation *location) {
    XrResult result = NEXT(xrLocateSpace)(space, moved(base, time), time, location);
    if (space == head ? head_lost : hands_lost)
        location->locationFlags &= ~XR_SPACE_LOCATION_POSITION_TRACKED_BIT;
    return result;
}

static XrResult locate_views(XrSession session, const XrViewLocateInfo *info, XrViewState *state,
                             uint32_t capacity, uint32_t *out_count, XrView *out_views) {
    XrViewLocateInfo passed_on = *info;
    passed_on.space = moved(info->space, info->displayTime);
    XrResult result =
        NEXT(xrLocateViews)(session, &passed_on, state, capacity, out_count, out_views);
    if (head_lost)
        state->viewStateFlags &= ~XR_VIEW_STATE_POSITION_TRACKED_BIT;
    return result;
}

static XrResult end_frame(XrSession session, const XrFrameEndInfo *info) {
    layer_stall_in("xrEndFrame");
    if (info->layerCount == 0)
        return NEXT(xrEndFrame)(session, info);
    assert(info->layerCount == 1 && info->layers[0]->type == XR_TYPE_COMPOSITION_LAYER_PROJECTION);
    XrCompositionLayerProjection picture = *(const XrCompositionLayerProjection *)info->layers[0];
    picture.space = moved(picture.space, info->displayTime);
    const XrCompositionLayerBaseHeader *layers[] = {(const XrCompositionLayerBaseHeader *)&picture};
    XrFrameEndInfo passed_on = *info;
    passed_on.layers = layers;
    return NEXT(xrEndFrame)(session, &passed_on);
}

const LayerPart layer_spaces = {
    .commands = (const LayerCommand[]){{"recentre", recentre},
                                       {"track-head", track_head},
                                       {"track-hands", track_hands},
                                       {NULL}},
    .hooks = (const LayerHook[]){{"xrCreateReferenceSpace", (PFN_xrVoidFunction)create_space},
                                 {"xrLocateSpace", (PFN_xrVoidFunction)locate_space},
                                 {"xrLocateViews", (PFN_xrVoidFunction)locate_views},
                                 {"xrEndFrame", (PFN_xrVoidFunction)end_frame},
                                 {NULL}}};
