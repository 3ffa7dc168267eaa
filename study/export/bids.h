/* The logged poses as a BIDS-Motion dataset, with a run for each attempt. */
#pragma once

#include "study/export/export_request.h"

bool export_bids(const ExportRequest *request, Error *error);
