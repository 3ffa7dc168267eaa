/* How OpenXR's loader and an API layer find each other's functions, as the specification lays it
 * out. Debian 12's headers are older than openxr_loader_negotiation.h, which declares the same. */
#pragma once

#include <openxr/openxr.h>

typedef struct LayerCreateInfo LayerCreateInfo;
typedef XrResult (*CreateLayerInstance)(const XrInstanceCreateInfo *info,
                                        const LayerCreateInfo *layers, XrInstance *out_instance);

typedef struct {
    int32_t type;
    uint32_t version;
    size_t size;
} LoaderHeader;

/* XrApiLayerNextInfo */
typedef struct NextLayer {
    LoaderHeader header;
    char name[XR_MAX_API_LAYER_NAME_SIZE];
    PFN_xrGetInstanceProcAddr get_function;
    CreateLayerInstance create_instance;
    struct NextLayer *next;
} NextLayer;

/* XrApiLayerCreateInfo */
struct LayerCreateInfo {
    LoaderHeader header;
    void *loader_instance;
    char settings_path[512];
    NextLayer *next;
};

/* XrNegotiateApiLayerRequest */
typedef struct {
    LoaderHeader header;
    uint32_t interface_version;
    XrVersion api_version;
    PFN_xrGetInstanceProcAddr get_function;
    CreateLayerInstance create_instance;
} LayerRequest;

__attribute__((visibility("default"))) XrResult
xrNegotiateLoaderApiLayerInterface(const void *loader, const char *name, LayerRequest *request);
