#include "app/displays/xr/frame.h"

#include <assert.h>
#include <math.h>

bool headset_frame_begin(HeadsetFrame *frame, Error *error) {
    assert(frame->runtime && frame->session && frame->swapchains);
    XrSession session = frame->session->handle;
    XrFrameWaitInfo wait = {.type = XR_TYPE_FRAME_WAIT_INFO};
    XrFrameBeginInfo begin = {.type = XR_TYPE_FRAME_BEGIN_INFO};
    frame->timing = (XrFrameState){.type = XR_TYPE_FRAME_STATE};
    return runtime_ok(frame->runtime, xrWaitFrame(session, &wait, &frame->timing),
                      "give the next frame", error) &&
           runtime_ok(frame->runtime, xrBeginFrame(session, &begin), "begin a frame", error);
}

bool headset_frame_locate_views(HeadsetFrame *frame, View out_views[MAX_VIEWS], size_t *out_count,
                                Error *error) {
    static const XrViewStateFlags valid =
        XR_VIEW_STATE_POSITION_VALID_BIT | XR_VIEW_STATE_ORIENTATION_VALID_BIT;
    XrViewLocateInfo info = {.type = XR_TYPE_VIEW_LOCATE_INFO,
                             .viewConfigurationType = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO,
                             .displayTime = frame->timing.predictedDisplayTime,
                             .space = frame->session->world};
    XrViewState state = {.type = XR_TYPE_VIEW_STATE};
    uint32_t count = 0;
    for (size_t i = 0; i < MAX_VIEWS; i++)
        frame->views[i] = (XrView){.type = XR_TYPE_VIEW};
    XrResult result =
        xrLocateViews(frame->session->handle, &info, &state, MAX_VIEWS, &count, frame->views);
    if (!runtime_ok(frame->runtime, result, "locate the eyes", error))
        return false;
    *out_count = frame->timing.shouldRender && (state.viewStateFlags & valid) == valid ? count : 0;
    for (size_t i = 0; i < *out_count; i++) {
        XrFovf fov = frame->views[i].fov;
        const EyeSwapchain *eye = &frame->swapchains->eyes[i];
        out_views[i] = (View){.pose = pose_from_xr(frame->views[i].pose),
                              .tan_left = tanf(fov.angleLeft),
                              .tan_right = tanf(fov.angleRight),
                              .tan_down = tanf(fov.angleDown),
                              .tan_up = tanf(fov.angleUp),
                              .width = eye->width,
                              .height = eye->height};
    }
    return true;
}

bool headset_frame_submit(const HeadsetFrame *frame, bool drawn, Error *error) {
    XrCompositionLayerProjectionView views[MAX_VIEWS];
    for (size_t i = 0; i < MAX_VIEWS; i++) {
        const EyeSwapchain *eye = &frame->swapchains->eyes[i];
        views[i] = (XrCompositionLayerProjectionView){
            .type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
            .pose = frame->views[i].pose,
            .fov = frame->views[i].fov,
            .subImage = {.swapchain = eye->chain, .imageRect.extent = {eye->width, eye->height}}};
    }
    XrCompositionLayerProjection layer = {.type = XR_TYPE_COMPOSITION_LAYER_PROJECTION,
                                          .space = frame->session->world,
                                          .viewCount = MAX_VIEWS,
                                          .views = views};
    const XrCompositionLayerBaseHeader *layers[] = {(const XrCompositionLayerBaseHeader *)&layer};
    XrFrameEndInfo end = {.type = XR_TYPE_FRAME_END_INFO,
                          .displayTime = frame->timing.predictedDisplayTime,
                          .environmentBlendMode = XR_ENVIRONMENT_BLEND_MODE_OPAQUE,
                          .layerCount = drawn ? 1 : 0,
                          .layers = drawn ? layers : NULL};
    return runtime_ok(frame->runtime, xrEndFrame(frame->session->handle, &end), "show a frame",
                      error);
}
