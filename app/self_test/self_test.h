/* A guided check, in the headset, of whether a station can run a protocol. It records nothing about
 * the wearer. docs/run/doctor.md describes each part. */
#pragma once

#include "app/self_test/guide.h"

/* The caller destroys `guide->findings`. `seed` draws the answers to its questions. */
void self_test_open(Guide *guide, DisplayDevice *display, FILE *transcript, uint64_t seed,
                    Arena *arena);

/* Runs every part, and shows the verdict. If the display closes or fails on the way, that is a
 * finding too, and `guide->status` says which. */
void self_test_run(Guide *guide, const Protocol *protocol);
