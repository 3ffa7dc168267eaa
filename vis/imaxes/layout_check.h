/* Checks the setting `layout` in three stages: by itself, against a dataset's table, and against
 * what a trial shows. Each blames the setting that is at fault. */
#pragma once

#include "technique/settings.h"
#include "technique/stimulus.h"

/* Whether it can be read; and, unless `table` is NULL, whether that has its columns. */
bool imaxes_layout_check(const Settings *settings, const DataTable *table, Error *error);

/* Whether every axis, plot, cell and link would be shown. The first check must have passed. */
bool imaxes_layout_check_shown(const Settings *settings, const Stimulus *stimulus, Error *error);
