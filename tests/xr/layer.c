#include "xr/layer.h"

#include "xr/loader_interface.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_EVENTS = 32, MAX_EXTENSIONS = 32, MAX_LINE = 256 };

LayerState layer;

static const LayerPart *const parts[] = {&layer_session, &layer_spaces, &layer_controllers, NULL};
static PFN_xrGetInstanceProcAddr get_next_function;
static FILE *commands, *frames;
static XrEventDataBuffer events[MAX_EVENTS];
static size_t events_posted, events_taken;

PFN_xrVoidFunction layer_next_function(const char *name) {
    PFN_xrVoidFunction function = NULL;
    get_next_function(layer.instance, name, &function);
    assert(function);
    return function;
}

static void run_command(char *line) {
    char *rest = NULL;
    const char *name = strtok_r(line, " \n", &rest);
    Arguments arguments = {.word = strtok_r(NULL, " \n", &rest)};
    assert(name && arguments.word);
    const char *word = arguments.word;
    for (size_t i = 0; word && i < sizeof arguments.numbers / sizeof(double); i++) {
        arguments.numbers[i] = strtod(word, NULL);
        word = strtok_r(NULL, " \n", &rest);
    }
    for (const LayerPart *const *part = parts; *part; part++) {
        for (const LayerCommand *command = (*part)->commands; command->name; command++) {
            if (strcmp(command->name, name) == 0) {
                command->run(&arguments);
                return;
            }
        }
    }
    fprintf(stderr, "rig layer: there is no command `%s`\n", name);
    abort();
}

void layer_read_commands(void) {
    if (!commands)
        return;
    clearerr(commands);
    for (char line[MAX_LINE]; fgets(line, sizeof line, commands);)
        run_command(line);
}

void layer_post_event(const void *event, size_t size) {
    assert(events_posted - events_taken < MAX_EVENTS);
    memcpy(&events[events_posted++ % MAX_EVENTS], event, size);
}

static XrResult poll_event(XrInstance instance, XrEventDataBuffer *out_event) {
    layer_read_commands();
    if (events_taken == events_posted)
        return NEXT(xrPollEvent)(instance, out_event);
    *out_event = events[events_taken++ % MAX_EVENTS];
    return XR_SUCCESS;
}

static XrResult sync_actions(XrSession session, const XrActionsSyncInfo *info) {
    XrResult result = NEXT(xrSyncActions)(session, info);
    if (frames) {
        fputc('.', frames);
        fflush(frames);
    }
    return result;
}

static XrResult destroy_instance(XrInstance instance) {
    if (commands)
        fclose(commands);
    if (frames)
        fclose(frames);
    commands = frames = NULL;
    return NEXT(xrDestroyInstance)(instance);
}

static PFN_xrVoidFunction find_hook(const LayerHook *hooks, const char *name) {
    while (hooks->name && strcmp(hooks->name, name) != 0)
        hooks++;
    return hooks->function;
}

static XrResult get_function(XrInstance instance, const char *name, PFN_xrVoidFunction *out) {
    static const LayerHook hooks[] = {{"xrPollEvent", (PFN_xrVoidFunction)poll_event},
                                      {"xrSyncActions", (PFN_xrVoidFunction)sync_actions},
                                      {"xrDestroyInstance", (PFN_xrVoidFunction)destroy_instance},
                                      {NULL}};
    *out = find_hook(hooks, name);
    for (const LayerPart *const *part = parts; *part && !*out; part++)
        *out = find_hook((*part)->hooks, name);
    return *out ? XR_SUCCESS : get_next_function(instance, name, out);
}

static FILE *open_in_folder(const char *name, const char *mode) {
    const char *folder = getenv("RIG_LAYER_FOLDER");
    char path[4096];
    if (!folder)
        return NULL;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return fopen(path, mode);
}

/* The runtime is not asked for presence, which this layer provides. */
static XrResult create_instance(const XrInstanceCreateInfo *info, const LayerCreateInfo *layers,
                                XrInstance *out_instance) {
    assert(info->enabledExtensionCount <= MAX_EXTENSIONS);
    const char *names[MAX_EXTENSIONS];
    XrInstanceCreateInfo passed_on = *info;
    passed_on.enabledExtensionNames = names;
    passed_on.enabledExtensionCount = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        if (strcmp(info->enabledExtensionNames[i], "XR_EXT_user_presence") != 0)
            names[passed_on.enabledExtensionCount++] = info->enabledExtensionNames[i];
    LayerCreateInfo rest = *layers;
    rest.next = layers->next->next;
    get_next_function = layers->next->get_function;
    XrResult result = layers->next->create_instance(&passed_on, &rest, out_instance);
    if (XR_SUCCEEDED(result)) {
        layer = (LayerState){.instance = *out_instance};
        commands = open_in_folder("commands", "r");
        frames = open_in_folder("frames", "a");
    }
    return result;
}

XrResult xrNegotiateLoaderApiLayerInterface(const void *loader, const char *name,
                                            LayerRequest *request) {
    (void)loader, (void)name;
    assert(request->header.size == sizeof *request);
    request->interface_version = 1;
    request->api_version = XR_MAKE_VERSION(1, 0, 0);
    request->get_function = get_function;
    request->create_instance = create_instance;
    return XR_SUCCESS;
}
