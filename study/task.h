/* A task makes a stimulus from a random stream, knows the true answer and scores a response.
 * To add one, write a file in tasks/ and list it in task.c. */
#pragma once

#include "analysis/random.h"
#include "data/settings.h"
#include "data/stimulus.h"

typedef struct {
    const Settings *settings;
    const Dataset *dataset;
    gsl_rng *random;
    size_t attempts; /* how many fresh starts a search may make */
    bool pointing;   /* the block asks for that response */
} TaskRequest;

typedef struct {
    Schema schema; /* has the text setting `prompt` */
    /* Never relaxes a constraint: it fails instead, blaming the setting that it could not meet. */
    bool (*make)(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error);
    double (*error)(double truth, double answer);
} Task;

extern const Task comparison_task, region_task, given_task;

/* The two ways to score: the size of the miss, and 0 for right or 1 for wrong. */
double absolute_error(double truth, double answer);
double binary_error(double truth, double answer);

/* The setting `prompt`, with each {name} replaced. Names and their texts follow in turn, then NULL.
 */
const char *task_prompt(const TaskRequest *request, Arena *arena, ...) __attribute__((sentinel));

Names task_names(Arena *arena);
const Task *task_at(size_t index);

/* A dataset's own values, with nothing marked and nothing asked. */
Stimulus stimulus_of_dataset(const Dataset *dataset, Arena *arena);

/* A choice among things that the vis shows with their letters. If pointing is asked for, they are
 * pointed at, and keep their numbers from 1. */
Response task_choice_of_shown(const TaskRequest *request, Names options, Arena *arena);
