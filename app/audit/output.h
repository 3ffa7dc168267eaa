/* An audit for people to read, and as JSON. */
#pragma once

#include "analysis/result.h"
#include "app/audit/results.h"

void audit_print(const Audit *audit);

/* The caller deletes it. */
cJSON *audit_json(const Audit *audit);
