/* The usual export: a folder of CSV files, with their dictionary and the protocol. */
#pragma once

#include "study/export/export_request.h"

bool export_csv_files(const ExportRequest *request, Error *error);
