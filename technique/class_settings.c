#include "technique/class_settings.h"

#include "analysis/classes.h"

const SettingSpec class_settings[] = {
    {.name = "classes",
     .type = SETTING_CHOICE,
     .fallback = "unclassed",
     .choices = CLASSIFICATION_NAMES},
    {.name = "class_count", .type = SETTING_WHOLE, .fallback = "5", .limits = {2, MAX_CLASSES}},
    {0},
};
