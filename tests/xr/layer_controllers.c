/* The part of the layer that makes Monado's Index controllers pose as another kind. */
#include "xr/layer.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum { MAX_BINDINGS = 64 };

static const char index_profile[] = "/interaction_profiles/valve/index_controller";
static XrPath posed_profile, rejected_profile;

static XrPath path_of(const char *text) {
    XrPath path = XR_NULL_PATH;
    NEXT(xrStringToPath)(layer.instance, text, &path);
    return path;
}

static XrPath profile_path(const char *name) {
    char text[XR_MAX_PATH_LENGTH];
    snprintf(text, sizeof text, "/interaction_profiles/%s", name);
    return path_of(text);
}

static void pose_as(const Arguments *arguments) {
    posed_profile = profile_path(arguments->word);
}

static void reject(const Arguments *arguments) {
    rejected_profile = profile_path(arguments->word);
}

/* The control of an Index controller that stands for another controller's. */
static XrPath on_index(XrPath binding) {
    static const struct {
        const char *other, *index;
    } controls[] = {{"trackpad", "thumbstick"},
                    {"trackpad/click", "thumbstick/click"},
                    {"squeeze/click", "squeeze/force"},
                    {"select/click", "trigger/click"},
                    {"menu/click", "b/click"},
                    {"x/click", "a/click"},
                    {"y/click", "b/click"}};
    char text[XR_MAX_PATH_LENGTH];
    uint32_t length = 0;
    NEXT(xrPathToString)(layer.instance, binding, sizeof text, &length, text);
    char *control = strstr(text, "/input/");
    if (!control)
        return binding;
    control += strlen("/input/");
    for (size_t i = 0; i < sizeof controls / sizeof *controls; i++)
        if (strcmp(control, controls[i].other) == 0)
            snprintf(control, sizeof text - (size_t)(control - text), "%s", controls[i].index);
    return path_of(text);
}

static XrResult suggest_bindings(XrInstance instance,
                                 const XrInteractionProfileSuggestedBinding *suggested) {
    layer_read_commands();
    XrPath profile = suggested->interactionProfile;
    if (profile == rejected_profile)
        return XR_ERROR_PATH_UNSUPPORTED;
    if (posed_profile && profile != posed_profile)
        return XR_SUCCESS;
    /* The runtime checks the real paths, even if they are then replaced. */
    XrResult result = NEXT(xrSuggestInteractionProfileBindings)(instance, suggested);
    if (!posed_profile || XR_FAILED(result))
        return result;
    assert(suggested->countSuggestedBindings <= MAX_BINDINGS);
    XrActionSuggestedBinding bindings[MAX_BINDINGS];
    for (uint32_t i = 0; i < suggested->countSuggestedBindings; i++) {
        bindings[i] = suggested->suggestedBindings[i];
        bindings[i].binding = on_index(bindings[i].binding);
    }
    XrInteractionProfileSuggestedBinding replaced = *suggested;
    replaced.interactionProfile = path_of(index_profile);
    replaced.suggestedBindings = bindings;
    return NEXT(xrSuggestInteractionProfileBindings)(instance, &replaced);
}

static XrResult get_profile(XrSession session, XrPath hand, XrInteractionProfileState *state) {
    XrResult result = NEXT(xrGetCurrentInteractionProfile)(session, hand, state);
    if (posed_profile && state->interactionProfile)
        state->interactionProfile = posed_profile;
    return result;
}

const LayerPart layer_controllers = {
    .commands = (const LayerCommand[]){{"controllers", pose_as}, {"reject", reject}, {NULL}},
    .hooks = (const LayerHook[]){
        {"xrSuggestInteractionProfileBindings", (PFN_xrVoidFunction)suggest_bindings},
        {"xrGetCurrentInteractionProfile", (PFN_xrVoidFunction)get_profile},
        {NULL}}};
