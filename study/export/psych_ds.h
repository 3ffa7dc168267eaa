/* The tables of the CSV export, named and described as Psych-DS 1.5 asks. */
#pragma once

#include "study/export/export_request.h"

bool export_psych_ds(const ExportRequest *request, Error *error);
