/* What the tasks on a table share. Each trial gets a random sample of the dataset's rows and
 * columns, and the task then looks in that sample for something to ask. A task's `make` passes its
 * TableQuestion to table_task_make. */
#pragma once

#include "analysis/bivariate.h"
#include "technique/task.h"
#include "vis/imaxes/study/shown_columns.h"

extern const SettingSpec table_task_settings[];

typedef struct {
    const TaskRequest *request;
    Arena *arena;
    Stimulus *stimulus;
    const DataTable *table; /* the sampled rows, or the dataset's table if all are shown */
    /* The first samples are strict: the task should then refuse one that gives only a second-rate
     * question. It must not do so later, so that a table which allows nothing better still works.
     */
    bool strict;
    double tosses[2];   /* from 0 to 1, and the same for every sample of one trial */
    ColumnList numbers; /* the columns that can be asked about, shuffled */
    size_t shown_count;
    ColumnList asked; /* for the task to fill in */
} TableSample;

/* Sets the truth, the response and the prompt. If this sample does not allow that, it says why. */
typedef bool (*TableQuestion)(TableSample *sample, Error *error);

/* With `alters`, the question may change the values in the table, which is then a copy. */
bool table_task_make(const TaskRequest *request, TableQuestion ask, bool alters, Arena *arena,
                     Stimulus *out_stimulus, Error *error);

/* For Schema.fits. */
bool table_task_fits(const Settings *settings, const Dataset *dataset, Error *error);

const DataColumn *table_sample_column(const TableSample *sample, size_t column);

/* The means, spreads and correlation of two columns. */
Bivariate table_sample_fit(const TableSample *sample, size_t first, size_t second);

/* Asks about two columns for which the size of the correlation is within the setting `strength`. */
bool table_sample_choose_pair(TableSample *sample, Bivariate *out_fit, Error *error);
