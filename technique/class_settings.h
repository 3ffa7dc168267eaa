/* The settings `classes` and `class_count`, for any vis that can colour its values in classes. */
#pragma once

#include "technique/settings.h"

extern const SettingSpec class_settings[];
