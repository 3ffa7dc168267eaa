/* Tasks on a table, and what they share: each trial draws its own rows and columns, and then the
 * task looks among them for something to ask. */
#pragma once

#include "analysis/bivariate.h"
#include "technique/task.h"
#include "vis/imaxes/study/shown_columns.h"

extern const Task correlation_task, strongest_pair_task, rows_in_range_task, outlier_row_task;

extern const SettingSpec table_task_settings[];

typedef struct {
    const TaskRequest *request;
    Arena *arena;
    Stimulus *stimulus;
    const DataTable *table; /* the stimulus's own if rows were drawn, or else the dataset's */
    ColumnList numbers;     /* the columns that can be asked about, shuffled */
    size_t shown_count;
    ColumnList asked; /* for the task to fill in */
} Draw;

/* Sets the truth, the response and the prompt. If this draw does not allow that, it says why. */
typedef bool (*Asker)(Draw *draw, Error *error);

/* With `alters`, the question may change the values in the table, which is then a copy. */
bool table_task_make(const TaskRequest *request, Asker ask, bool alters, Arena *arena,
                     Stimulus *out_stimulus, Error *error);

/* For Schema.fits. */
bool table_task_fits(const Settings *settings, const Dataset *dataset, Error *error);

const DataColumn *draw_column(const Draw *draw, size_t column);
Bivariate draw_fit(const Draw *draw, size_t first, size_t second);

/* Asks about two columns for which the size of the correlation is within the setting `strength`. */
bool draw_pair(Draw *draw, Bivariate *out_fit, Error *error);
